using BilevelActors.Modeling;
using BilevelActors.Solvers.Intervals;
using BilevelActors.Solvers.Search;
using BilevelActors.Solvers.Simulating;

namespace BilevelActors.Solvers.Leader;

/// <summary>Sends a model down the chain that its numbers and the requested method call for.</summary>
internal static class SolveChain
{
    /// <summary>Everything that <see cref="SolveOptions.Method"/> may be.</summary>
    public static ImmutableArray<string> MethodNames { get; } =
    [
        "auto", "exact", .. SearchMethods.All.Select(method => method.Name),
        .. ExactMethods.All.Select(method => method.Name), IntervalSolve.Robust, IntervalSolve.Classic,
    ];

    public static SolveResult Run(BilevelModel model, SolveContext context)
    {
        if (Simulation.Of(model, context) is not { } simulation)
        {
            return Simulation.Stopped(context);
        }

        return simulation.Concluded(
            IntervalSolve.Takes(model, context.Options) ? IntervalSolve.Run(simulation.Model, context)
            : SearchMethods.Has(context.Options.Method) ? new SearchSolve(simulation, context).Best()
            : ExactSolve.Run(simulation.Model.Crisp, context));
    }
}
