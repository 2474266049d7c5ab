using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Linear;

/// <summary>A single-level linear or mixed-integer problem.</summary>
internal sealed record LinearProblem(ImmutableArray<CrispVariable> Variables, ImmutableArray<CrispRow> Rows, CrispObjective Objective)
{
    public bool HasIntegers => Variables.Any(variable => variable.IsInteger);

    /// <summary>All parties' rows as one region, whatever the followers want.</summary>
    public static LinearProblem JointRegion(CrispModel model, CrispObjective objective) =>
        new(model.Variables, [.. model.Parties.SelectMany(party => party.Rows)], objective);

    public LinearProblem WithoutIntegers() =>
        this with { Variables = ImmutableArray.CreateRange(Variables, variable => variable with { IsInteger = false }) };
}
