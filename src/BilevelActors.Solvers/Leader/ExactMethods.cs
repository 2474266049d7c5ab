using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Exact;
using BilevelActors.Solvers.Exact.Branching;
using BilevelActors.Solvers.Exact.Interdiction;
using BilevelActors.Solvers.Exact.ReactionCurves;

namespace BilevelActors.Solvers.Leader;

/// <summary>The exact methods, and the choice among them by a model's form.</summary>
internal static class ExactMethods
{
    /// <summary>From the most specialised to the most general. The first that takes the model runs.</summary>
    public static ImmutableArray<IExactMethod> All { get; } =
    [
        new SingleLevelMethod(),
        new ReactionCurveMethod(),
        new InterdictionMethod(),
        new ValueFunctionMethod(),
        new ComplementarityMethod(),
    ];

    /// <summary>The method that <paramref name="requested"/> names, or else all that take the model, in order.</summary>
    /// <exception cref="InputException">The named method cannot take the model.</exception>
    public static IEnumerable<IExactMethod> For(CrispModel model, string requested)
    {
        if (All.FirstOrDefault(method => method.Name == requested) is not { } named)
        {
            return All.Where(method => method.Objection(model) is null);
        }

        return named.Objection(model) is { } objection ? throw MethodRefusal.Of(requested, objection) : [named];
    }
}
