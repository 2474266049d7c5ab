using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Leader;

/// <summary>Sends a model down the chain that its numbers and the requested method call for.</summary>
internal static class SolveChain
{
    /// <summary>Everything that <see cref="SolveOptions.Method"/> may be.</summary>
    public static ImmutableArray<string> MethodNames { get; } = ["auto", "exact", .. ExactMethods.All.Select(method => method.Name)];

    public static SolveResult Run(BilevelModel model, SolveContext context)
    {
        return ExactSolve.Run(model.Crisp, context);
    }
}
