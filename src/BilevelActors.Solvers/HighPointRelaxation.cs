using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers;

/// <summary>A two-level model as a single-level problem, without the followers' optimality.</summary>
internal static class HighPointRelaxation
{
    /// <summary>All parties' rows as one region, whatever the followers want.</summary>
    public static LinearProblem JointRegion(this CrispModel model, CrispObjective objective) =>
        new(model.Variables, [.. model.Parties.SelectMany(party => party.Rows)], objective);
}
