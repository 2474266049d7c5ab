using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Search.Space;

/// <summary>
/// The points that keep all parties' rows, whatever the followers want. Every plan lies in it, so it gives a search places to
/// start and the only proof that a search can have. No objective of the model is ever put to it.
/// </summary>
internal static class JointRegion
{
    private const int MostBranchedVariables = 2000;
    private const int Nodes = 200;

    /// <summary>True only when that was proved.</summary>
    public static bool IsEmpty(CrispModel model, CancellationToken stop) =>
        Solve(model, CrispObjective.None, stop).Status == SolveStatus.Infeasible;

    /// <summary>The leader's part of a corner of the region, in a random direction.</summary>
    public static double[]? RandomCorner(CrispModel model, SearchBox box, Random random, CancellationToken stop)
    {
        var own = model.Leader.Variables;
        var direction = own.Select(
            (variable, at) => new Term(variable, box.Width(at) > 0 ? (random.NextDouble() - 0.5) / box.Width(at) : 0));
        var boxed = model.WithLeaderBounds(own.Select((variable, at) => (variable, box.Lower[at], box.Upper[at])));
        return Solve(boxed, new("direction", Sense.Minimize, direction.Merged()), stop).Values is { } corner
            ? [.. own.Select((variable, at) => box.Snapped(at, corner[variable]))]
            : null;
    }

    private static LinearSolution Solve(CrispModel model, CrispObjective objective, CancellationToken stop)
    {
        var region = model.JointRegion(objective);
        return LinearSolver.Solve(
            region.Variables.Length > MostBranchedVariables ? region.WithoutIntegers() : region, 0.5, new(Nodes), stop);
    }
}
