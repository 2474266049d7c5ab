using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Conflicts;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Intervals;

/// <summary>A result, with the two steps' plans when it has a plan.</summary>
internal sealed record IntervalOutcome(SolveResult Result, SolutionBox? Box = null);

/// <summary>
/// One run of a two-step method. The robust one goes cautious step first and keeps every corner of its box within the loosest
/// constraints. The classic one goes hopeful step first, gives a wider box, and is reported with the rows that its box breaks.
/// </summary>
internal sealed class IntervalSolve(IntervalProblem problem, string method, SolveContext context)
{
    public const string Robust = "robust-two-step";
    public const string Classic = "classic-two-step";

    /// <summary>Whether each value is reported as two ends.</summary>
    public bool AsIntervals { get; init; } = true;

    /// <summary>Whether to search for the conflict of a step that has no plan.</summary>
    public bool Explains { get; init; } = true;

    public static bool Takes(BilevelModel model, SolveOptions options) =>
        options.Method is Robust or Classic || model.HasIntervals;

    /// <summary>What <c>solve</c> does with a model that holds intervals.</summary>
    /// <exception cref="InputException">The model or the method does not fit.</exception>
    public static SolveResult Run(BilevelModel model, SolveContext context)
    {
        var method = context.Options.Method switch
        {
            "auto" or "exact" or Robust => Robust,
            Classic => Classic,
            var other => throw new InputException($"The method {other} makes no interval plans.", $"Use {Robust} or {Classic}."),
        };
        var solve = new IntervalSolve(IntervalProblem.Of(model, context.Options.Objective), method, context)
        {
            AsIntervals = model.HasIntervals,
        };
        return solve.Run().Result with { Phases = context.Clock.Phases };
    }

    public IntervalOutcome Run()
    {
        var (steps, isRobust) = (new TwoStep(problem), method == Robust);
        var firstStep = steps.Alone(hopeful: !isRobust);
        var first = Solve(firstStep);
        if (first.Values is not { } start)
        {
            return Failed(first.Status, firstStep, isRobust ? "cautious step" : "hopeful step");
        }

        var secondStep = !problem.HasWidth ? firstStep : isRobust ? steps.RobustAfter(start) : steps.After(start, hopeful: false);
        var second = problem.HasWidth ? Solve(secondStep) : first;
        if (second.Values is not { } end)
        {
            return Failed(
                second.Status,
                secondStep,
                isRobust ? "hopeful step, after the cautious one," : "cautious step, after the hopeful one,");
        }

        var box = isRobust ? new SolutionBox(start, end) : new SolutionBox(end, start);
        var broken = box.Breaches(problem.Model);
        ImmutableArray<Breach> faults = [.. Breaches(firstStep, start), .. Breaches(secondStep, end), .. isRobust ? broken : []];
        if (!faults.IsEmpty)
        {
            var cause = $"The plan that was found is withheld, because it breaks {faults[0].Name}.";
            return new(
                new(SolveStatus.Stopped, method)
                {
                    Notes = [$"{cause} Rescale the model so that its numbers are closer in size."],
                });
        }

        var isProved = first.Status == SolveStatus.Optimal && second.Status == SolveStatus.Optimal;
        var gap = Math.Max(RelativeGap.Between(first.Value, first.Bound), RelativeGap.Between(second.Value, second.Bound));
        var result = new SolveResult(isProved ? SolveStatus.Optimal : SolveStatus.Feasible, method)
        {
            Plan = box.Named(problem.Model, AsIntervals),
            Goal = problem.Objective.Name,
            Gap = double.IsFinite(gap) ? gap : null,
            Verified = broken.IsEmpty,
            Broken = [.. broken.Select(breach => breach.Name).Distinct()],
            Notes = broken.IsEmpty
                ? []
                : [$"Corners of this box break {Listed(broken.Select(breach => breach.Name))} even at the loosest."],
        };
        return new(result, box);
    }

    private static ImmutableArray<Breach> Breaches(LinearProblem step, double[] values) =>
        PlanVerifier.Breaches(step.Variables, step.Rows, values);

    private static string Listed(IEnumerable<string> names) => names.Distinct().ToList() is var all && all.Count > 8
        ? $"{string.Join(", ", all[..7])} and {all.Count - 7} more"
        : string.Join(", ", all);

    private LinearSolution Solve(LinearProblem step) =>
        context.Clock.Time(PhaseClock.Leader, () => LinearSolver.Solve(step, context.Options.Gap, context.Stop));

    private IntervalOutcome Failed(SolveStatus status, LinearProblem step, string name)
    {
        var conflict = status == SolveStatus.Infeasible && Explains
            ? context.Clock.Time(PhaseClock.Conflict, () => new RegionConflict(context.Stop).In(step)) ?? []
            : [];
        var note = status switch
        {
            SolveStatus.Infeasible when conflict.IsEmpty => $"The {name} has no plan.",
            SolveStatus.Infeasible => $"The {name} has no plan: these cannot hold together: {Listed(conflict)}.",
            SolveStatus.Unbounded => $"The {name} improves {problem.Objective.Name} without limit.",
            _ => $"The {name} was stopped before it had a plan.",
        };
        return new(new(status, method) { Goal = problem.Objective.Name, Conflict = conflict, Notes = [note] });
    }
}
