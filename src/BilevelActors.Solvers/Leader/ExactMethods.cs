using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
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

    /// <summary>Optimises a stage. The outcome is never worse than the stage's start, and says so when nothing could decide.</summary>
    /// <exception cref="InputException">The named method cannot take the model.</exception>
    public static StageOutcome Optimize(Stage stage, SolveContext context)
    {
        List<IExactMethod> methods = [.. For(stage.Model, context.Options.Method)];
        StageOutcome? Finished(IExactMethod method, Func<StageOutcome?> work) =>
            Run(work, stage, context) is { } found ? Judged(NoWorseThanStart(found, stage), stage) with { Method = method.Name } : null;
        StageOutcome? InRationals(IExactMethod method) => Finished(method, () => context.Rationals.TryOptimize(stage, context.Stop));
        StageOutcome? InDoubles(IExactMethod method) => Finished(
            method, () => LinearSegments.Solve(stage, _ => method.TakesConvexCosts, taken => method.Optimize(taken, context)));

        var isExactFirst = context.Rationals.ComesFirst(stage);
        if (isExactFirst && InRationals(methods[0]) is { } exact)
        {
            return exact;
        }

        // A tie-break or a budget owes no proof. Otherwise the next method has other arithmetic.
        bool IsUndecided(StageOutcome found) => found.Status is SolveStatus.Feasible or SolveStatus.Stopped
            && stage is { Nodes: null, IsTieBreak: false } && !context.Stop.IsCancellationRequested;
        var outcome = methods.Select(InDoubles).FirstOrDefault(found => found is not null && !(IsUndecided(found) && found.Values is null));
        if ((outcome is null || IsUndecided(outcome)) && !isExactFirst && InRationals(methods[0]) is { } decided
            && (outcome is null || decided.Status is not (SolveStatus.Feasible or SolveStatus.Stopped)))
        {
            return decided;
        }

        outcome ??= NoWorseThanStart(new(SolveStatus.Stopped), stage) with { Method = methods[0].Name };
        return IsUndecided(outcome) && outcome.Notes.IsEmpty ? outcome with { Notes = [StageNotes.Undecided] } : outcome;
    }

    private static StageOutcome? Run(Func<StageOutcome?> work, Stage stage, SolveContext context)
    {
        try
        {
            context.Stop.ThrowIfCancellationRequested();
            context.Report(stage.Objective, best: null, bound: null);
            return context.Clock.Time(PhaseClock.Leader, work, stage.Aim);
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            return new(SolveStatus.Stopped);
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    /// <summary>A method's claim of a proof stands only if its plan really is within the gap of its bound.</summary>
    private static StageOutcome Judged(StageOutcome outcome, Stage stage) =>
        outcome is { Status: SolveStatus.Optimal, Values: { } values, Bound: { } bound }
        && stage.Objective.Sign * (stage.ValueAt(values) - bound) > 0
        && !RelativeGap.IsClosed(stage.ValueAt(values), bound, stage.Gap)
            ? outcome with
            {
                Status = SolveStatus.Feasible,
            }
            : outcome;

    private static StageOutcome NoWorseThanStart(StageOutcome outcome, Stage stage)
    {
        if (stage.Start is not { } start || outcome.Status == SolveStatus.Unbounded)
        {
            return outcome;
        }

        if (outcome.Values is not { } values)
        {
            // A claim of infeasibility against a plan in hand is rounding, and proves nothing.
            return new(SolveStatus.Feasible, start, outcome.Status == SolveStatus.Stopped ? outcome.Bound : null);
        }

        return stage.Objective.Sign * (stage.ValueAt(start) - stage.ValueAt(values)) < 0
            ? outcome with
            {
                Values = start,
            }
            : outcome;
    }
}
