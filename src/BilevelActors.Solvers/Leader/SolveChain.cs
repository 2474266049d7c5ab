using BilevelActors.Modeling;
using BilevelActors.Solvers.Intervals;

namespace BilevelActors.Solvers.Leader;

/// <summary>Sends a model down the chain that its numbers and the requested method call for.</summary>
internal static class SolveChain
{
    /// <summary>Everything that <see cref="SolveOptions.Method"/> may be.</summary>
    public static ImmutableArray<string> MethodNames { get; } =
        ["auto", "exact", .. ExactMethods.All.Select(method => method.Name), IntervalSolve.Robust, IntervalSolve.Classic];

    public static SolveResult Run(BilevelModel model, SolveContext context)
    {
        if (IntervalSolve.Takes(model, context.Options))
        {
            return IntervalSolve.Run(model, context);
        }

        return ExactSolve.Run(model.Crisp, context);
    }
}
