using BilevelActors.Modeling;
using BilevelActors.Modeling.Forms;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Intervals;
using BilevelActors.Solvers.Search;
using BilevelActors.Solvers.Simulating;

namespace BilevelActors.Solvers.Leader;

/// <summary>Sends a model to the family of methods that its form and the requested method call for.</summary>
internal static class SolveChain
{
    private static readonly ImmutableArray<string> Unnamed = ["auto", "exact"];

    /// <summary>In order of preference. Within a family, each method checks the form of the crisp model that it gets.</summary>
    private static readonly ImmutableArray<MethodFamily> Families =
    [
        new(
            [.. SearchMethods.All.Select(method => method.Name)],
            SearchSolve.Takes,
            (simulation, context) => new SearchSolve(simulation, context).Best()),
        new(
            [.. Unnamed, .. ExactMethods.All.Select(method => method.Name)],
            ExactMethods.All.Aggregate(ModelForm.LinearProgram, (form, method) => form | method.Takes),
            (simulation, context) => ExactSolve.Run(simulation.Model.Crisp, context)),
        new(
            [.. Unnamed, IntervalSolve.Robust, IntervalSolve.Classic],
            ModelForm.Intervals | ModelForm.IntegerLeader,
            (simulation, context) => IntervalSolve.Run(simulation.Model, context)),
    ];

    /// <summary>Everything that <see cref="SolveOptions.Method"/> may be.</summary>
    public static ImmutableArray<string> MethodNames { get; } = [.. Unnamed.Union(Families.SelectMany(family => family.Names))];

    public static SolveResult Run(BilevelModel model, SolveContext context)
    {
        if (Simulation.Of(model, context) is not { } simulation)
        {
            return Simulation.Stopped(context);
        }

        // Only this part of the form is known before the numbers are settled.
        var form = model.HasIntervals ? ModelForm.Intervals : ModelForm.LinearProgram;
        var fitting = Families.RemoveAll(family => !family.Takes.HasFlag(form));

        // A family that fits the model, but lacks the requested method, says which methods to use instead.
        var chosen = fitting.FirstOrDefault(family => family.Names.Contains(context.Options.Method), fitting[0]);
        try
        {
            return simulation.Concluded(chosen.Run(simulation, context));
        }
        catch (NumericalTroubleException)
        {
            return new(SolveStatus.Stopped, context.Options.Method) { Notes = [StageNotes.Undecided] };
        }
    }

    private sealed record MethodFamily(
        ImmutableArray<string> Names, ModelForm Takes, Func<Simulation, SolveContext, SolveResult> Run);
}
