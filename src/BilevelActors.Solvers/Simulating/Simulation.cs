using BilevelActors.Modeling;
using BilevelActors.Modeling.Reductions;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Search;
using BilevelActors.Solvers.Search.Space;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Solvers.Simulating;

/// <summary>
/// What simulation does around a solve: it settles the numbers beforehand, and afterwards takes back whatever was proved of
/// the drawn values only.
/// </summary>
internal sealed class Simulation(BilevelModel source, SimulatedModel? simulated, SolveContext context)
{
    public const string Phase = "simulation";

    /// <summary>The draws for rows without a formula, when the options name no number.</summary>
    private const int UsualSamples = 1000;

    /// <summary>The model to solve, which is the source when nothing is simulated.</summary>
    public BilevelModel Model => simulated?.Model ?? source;

    public IReadOnlyList<(int Owner, ChanceRow Row)> ChanceRows => simulated?.ChanceRows ?? [];

    /// <summary>Null when the solve was stopped during the draws.</summary>
    /// <exception cref="InputException">A row needs a search, and the method is not one.</exception>
    public static Simulation? Of(BilevelModel model, SolveContext context)
    {
        // Before the draws, which set rows aside that may hold the link.
        model.RequireSeparateFollowers();
        var options = context.Options;
        var isSearch = SearchMethods.Has(options.Method);
        if (options.Simulate is null ? !(isSearch && model.NeedsSimulation) : !IsUncertain(model))
        {
            return new(model, null, context);
        }

        foreach (var row in isSearch ? [] : model.Parties.SelectMany(party => party.Rows))
        {
            Settlement.RequireLinear(model, row);
        }

        try
        {
            context.Report(new SolveProgress(Phase));
            var simulator = new Simulator(options.Simulate ?? UsualSamples, options.Seed, context.Stop);
            var simulated = context.Clock.Time(Phase, () => new SimulatedModel(model, simulator, options.Simulate is not null));
            return new(model, simulated, context);
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            return null;
        }
    }

    public static SolveResult Stopped(SolveContext context) =>
        new(SolveStatus.Stopped, context.Options.Method) { Notes = ["The solve was stopped during the simulation."] };

    /// <summary>A result on <see cref="Model"/> as a result on the source.</summary>
    public SolveResult Concluded(SolveResult result)
    {
        if (simulated is null || (result.Status == SolveStatus.Infeasible && IsInfeasibleByFormula()))
        {
            return result;
        }

        result = result with { Bound = null, Gap = null };
        if (result.Plan is not { } plan)
        {
            var doubt =
                "That holds for the simulated values, and proves nothing of the model itself. Try more draws, or the formulas.";
            return result.Status == SolveStatus.Stopped
                ? result
                : result with { Status = SolveStatus.Stopped, Notes = result.Notes.Add(doubt) };
        }

        var claim = result.Status == SolveStatus.Optimal ? "is the best for, and was checked against," : "was checked against";
        return result with
        {
            Status = SolveStatus.Feasible,
            Notes = result.Notes.Add($"The plan {claim} simulated values. Other draws, or the formulas, may give another."),
            Simulation = context.Clock.Time(Phase, () => ReportOn(simulated, plan)),
            Phases = result.Phases.IsEmpty ? [] : context.Clock.Phases,
        };
    }

    private static bool IsUncertain(BilevelModel model) => model.Parties.Any(party =>
        party.Rows.Any(row => row.Uncertain is not null) || party.Objectives.Any(objective => objective.Uncertain is not null));

    private SimulationReport? ReportOn(SimulatedModel model, Plan plan)
    {
        try
        {
            double[] values = [.. plan.Variables.Select(value => (value.Value + (value.High ?? value.Value)) / 2)];
            return model.ReportOn(values, new(context.Options.Simulate ?? UsualSamples, ~context.Options.Seed, context.Stop));
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>Whether the rows that have formulas admit no point, whatever the followers want.</summary>
    private bool IsInfeasibleByFormula()
    {
        if (source.HasIntervals)
        {
            return false;
        }

        var parties = source.Parties.Select(
            party => party with { Rows = party.Rows.RemoveAll(row => row.Uncertain?.NeedsSimulation == true) }).ToList();
        var linear = new BilevelModel(source.Title, source.Variables, parties[0], [.. parties.Skip(1)]);
        return JointRegion.IsEmpty(linear.Crisp, context.Stop);
    }
}
