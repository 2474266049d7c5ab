using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Forms;
using BilevelActors.Solvers.Fronts;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Search.Space;
using BilevelActors.Solvers.Search.Trials;
using BilevelActors.Solvers.Simulating;

namespace BilevelActors.Solvers.Search;

/// <summary>
/// The whole chain of a search. One objective is pursued in one leg. Several get a leg each, which gives the search a payoff
/// table of its own, and then a leg for the compromise. Nothing comes from an exact method.
/// </summary>
internal sealed class SearchSolve(Simulation simulation, SolveContext context)
{
    public const ModelForm Takes = ModelForm.MixedIntegerBilevel;

    /// <summary>The legs with random weights that fill a front between its extremes.</summary>
    private const int FillingLegs = 8;

    private readonly CrispModel model = simulation.Model.Crisp.Beyond(Takes) is { } reason
        ? throw MethodRefusal.Of(context.Options.Method, reason)
        : simulation.Model.Crisp;
    private readonly SearchMethod method = SearchMethods.Named(context.Options.Method);
    private readonly SearchCheck check = new(simulation.Model.Crisp, simulation.ChanceRows, context);

    private int Iterations => context.Options.Iterations ?? method.Iterations;

    private ImmutableArray<CrispObjective> Objectives => model.Leader.Objectives;

    public SolveResult Best()
    {
        var first = ExactSolve.FirstObjective(model, context.Options);
        using var run = Search(run => Pursue(run, first, fills: false));
        var result = run is { Milestones.Count: > 0 } ? BestOf(run, first) : null;
        return (result ?? WithoutPlan(run)) with { Goal = first?.Name ?? Compromise.Goal, Phases = context.Clock.Phases };
    }

    /// <summary>The archive, thinned to this many points.</summary>
    public Front Front(int points)
    {
        using var run = Search(run => Pursue(run, null, fills: true));
        if (run is not { Archive.Members.Count: > 0 })
        {
            return FrontPoints.None(model, WithoutPlan(run));
        }

        var table = TableOf(run);
        run.Archive.Thin(points, run.Archive.Members.Min(CompromiseOf(run)));
        var candidates = run.Archive.Members.Select(trial => trial.PlanIn(model))
            .Select(plan => new FrontPoint(plan, () => check.ResultOf(plan)));
        var front = FrontPoints.Of(model, table, [.. candidates], method.Name);
        return front with { Notes = [.. NotesOn(run, balances: true), .. front.Notes] };
    }

    private static Aim CompromiseOf(SearchRun run, double[]? weights = null) =>
        Aim.Balancing([.. run.Archive.Extremes.Select(trial => trial.Costs)], weights);

    /// <summary>Null when the stop came before the search could start.</summary>
    private SearchRun? Search(Action<SearchRun> legs) => context.Clock.Time(SearchRun.Phase, () =>
    {
        SearchRun? run = null;
        try
        {
            context.Report(new SolveProgress(SearchRun.Phase));
            var ownRows = simulation.ChanceRows.Where(each => each.Owner == CrispModel.LeaderOwned).Select(each => each.Row);
            legs(run = new(model, [.. ownRows], check.Question, context));
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            run?.Record();
        }

        return run;
    });

    private void Pursue(SearchRun run, CrispObjective? first, bool fills)
    {
        void Leg(Aim aim, int iterations)
        {
            run.TurnTo(aim);
            method.Pursue(run, iterations);
        }

        if (first is not null)
        {
            run.Shown = (Objectives.IndexOf(first), Iterations);
            Leg(Aim.Favouring(Objectives.IndexOf(first), Objectives.Length), Iterations);
            return;
        }

        var (each, filling) = (Math.Max(1, Iterations / (Objectives.Length + 1)), Math.Max(1, Iterations / FillingLegs));
        var last = Math.Max(1, Iterations - (each * Objectives.Length));
        run.Shown = (null, (each * Objectives.Length) + last + (fills ? filling * FillingLegs : 0));
        for (var objective = 0; objective < Objectives.Length; objective++)
        {
            Leg(Aim.Favouring(objective, Objectives.Length), each);
        }

        for (var leg = 0; fills && leg < FillingLegs && run.Archive.Members.Count > 0; leg++)
        {
            Leg(CompromiseOf(run, [.. Objectives.Select(_ => Math.Pow(10, -run.Random.NextDouble()))]), filling);
        }

        Leg(run.Archive.Members.Count > 0 ? CompromiseOf(run) : run.Aim, last);
    }

    private SolveResult? BestOf(SearchRun run, CrispObjective? first)
    {
        var (table, aim) = (TableOf(run), first is null ? CompromiseOf(run) : run.Aim);
        double GoalAt(Trial trial) =>
            first?.ValueAt(trial.PlanIn(model)) ?? table.SatisfactionAt(trial.PlanIn(model)).Min(each => each.Level);

        // A plan that sits right on a follower's jump may fail the check, and then earlier and earlier ones are tried.
        var ranked = run.Milestones.Select(milestone => milestone.Best)
            .Concat(run.Archive.Members).Distinct().Order(aim).ToList();
        foreach (var trial in ranked.Where((_, rank) => rank == 0 || int.IsPow2(rank) || rank == ranked.Count - 1))
        {
            if (check.ResultOf(trial.PlanIn(model)) is { } result)
            {
                var steps = new List<Milestone>();
                steps.AddRange(run.Milestones.Where(milestone =>
                    milestone.Iteration < run.Iteration && !aim.Prefers(milestone.Best, trial)
                    && (steps.Count == 0 || aim.Prefers(milestone.Best, steps[^1].Best))));
                steps.Add(new(run.Iteration, run.Evaluations, trial));
                return result with
                {
                    Notes = [.. result.Notes, .. NotesOn(run, balances: first is null)],
                    Satisfaction = first is null ? table.SatisfactionAt(trial.PlanIn(model)) : [],
                    Convergence =
                        [.. steps.Select(step => new SearchStep(step.Iteration, step.Evaluations, GoalAt(step.Best) + 0.0))],
                };
            }
        }

        return null;
    }

    private PayoffTable TableOf(SearchRun run) =>
        new(Objectives, [.. run.Archive.Extremes.Select(trial => new StageOutcome(SolveStatus.Feasible, trial.PlanIn(model)))]);

    private static IEnumerable<string> NotesOn(SearchRun run, bool balances)
    {
        if (run.Iteration < run.Shown.Iterations)
        {
            yield return $"The search was stopped after {run.Iteration} of {run.Shown.Iterations} iterations.";
        }

        if (run.Box.Guessed is { Count: > 0 } ranges)
        {
            var more = ranges.Count > 1 ? $", and {ranges.Count - 1} more variables likewise" : "";
            yield return $"For want of bounds, the search tried {ranges[0]}{more}. "
                + "Better plans may lie beyond: give bounds to look there.";
        }

        if (balances)
        {
            yield return "Satisfaction is measured against the extremes that the search found, which may not be the true ones.";
        }
    }

    private SolveResult WithoutPlan(SearchRun? run)
    {
        if (!context.Stop.IsCancellationRequested && JointRegion.IsEmpty(model, context.Stop))
        {
            return ExactSolve.Report(model, new(SolveStatus.Infeasible) { Method = method.Name }, Objectives[0], context);
        }

        var cause = run is { Milestones.Count: > 0 }
            ? "The plans that the search found failed verification. Rescale the model so that its numbers are closer in size."
            : "The search found no plan that holds, which does not prove that there is none. "
                + "Try another --seed, or --method exact.";
        return new(SolveStatus.Stopped, method.Name)
        {
            Notes = run is null ? ["The search was stopped before it began."] : [cause, .. NotesOn(run, balances: false)],
        };
    }
}
