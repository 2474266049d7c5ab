using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Tests.Leader;

/// <summary>Solves a model that a test writes in place.</summary>
internal static class ModelText
{
    public static BilevelModel Load(string text) => ModelSource.FromText(text, "test.bilevel").Load();

    public static SolveResult Solve(string text, SolveOptions? options = null)
    {
        using var solver = new BilevelSolver(1);
        return solver.Solve(Load(text), options, stop: TestContext.Current.CancellationToken);
    }
}
