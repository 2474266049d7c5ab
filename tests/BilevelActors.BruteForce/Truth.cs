namespace BilevelActors.BruteForce;

public enum TruthKind
{
    Infeasible,
    Unbounded,

    /// <summary>A plan has the best value.</summary>
    Attained,

    /// <summary>Plans come as near to the best value as one likes, and none has it.</summary>
    Approached,
}

/// <summary>The exact outcome of a model.</summary>
/// <param name="Kind">Whether there is a best value, and a plan that has it.</param>
/// <param name="Value">The best value of the leader's objective, as written. Zero where there is none.</param>
/// <param name="Plan">A plan that holds exactly, and a best one if there is any. Empty for an infeasible model.</param>
/// <param name="IsNearJump">Whether the plan was stepped back from a strict inequality, perhaps by very little.</param>
public sealed record Truth(TruthKind Kind, Rational Value, ImmutableArray<Rational> Plan, bool IsNearJump = false)
{
    public bool HasValue => Kind is TruthKind.Attained or TruthKind.Approached;
}
