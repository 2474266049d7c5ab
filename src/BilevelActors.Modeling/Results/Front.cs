namespace BilevelActors.Modeling;

/// <summary>
/// The trade-offs among the leader's objectives: verified plans of which none is at least as good as another in all.
/// </summary>
/// <param name="Status">Optimal when every point is proved efficient, and feasible when not. Any other means no points.</param>
/// <param name="Method">The method that ran.</param>
public sealed record Front(SolveStatus Status, string Method)
{
    /// <summary>How many points are looked for unless another number is given.</summary>
    public const int UsualPoints = 11;

    internal const int MostPoints = 1000;

    /// <summary>The leader's objectives, in written order.</summary>
    public ImmutableArray<LeaderObjective> Objectives { get; init; } = [];

    /// <summary>
    /// The points, from the best value of the first objective to its worst. Each has a plan and its satisfaction.
    /// </summary>
    public ImmutableArray<SolveResult> Points { get; init; } = [];

    /// <summary>The index in <see cref="Points"/> of the compromise, if there is one.</summary>
    public int? Compromise { get; init; }

    /// <summary>For an infeasible model, the names of constraints or bounds that cannot hold together.</summary>
    public ImmutableArray<string> Conflict { get; init; } = [];

    /// <summary>Plain sentences on why there are no points, or on what to know about them.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}

/// <summary>An objective of the leader's.</summary>
/// <param name="Name">Its name in a <see cref="Plan"/>.</param>
/// <param name="Sense">The direction in which it improves.</param>
public sealed record LeaderObjective(string Name, Sense Sense);
