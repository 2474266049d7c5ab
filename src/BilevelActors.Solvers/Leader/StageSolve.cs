using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Leader;

/// <summary>
/// Optimises one stage by the methods that take it, and in rationals where they cannot be trusted or cannot decide. The outcome
/// is never worse than the stage's start.
/// </summary>
internal sealed class StageSolve(Stage stage, SolveContext context)
{
    private readonly List<IExactMethod> methods = [.. ExactMethods.For(stage.Model, context.Options.Method)];

    public StageOutcome Run()
    {
        var isExactFirst = context.Rationals.ComesFirst(stage);
        if (isExactFirst && InRationals() is { } exact)
        {
            var mayMissTies = stage.Model.FollowerProblems.Any(RoundedData.MayHideTies);
            return mayMissTies && InDoubles() is var tied && Beats(tied, exact) ? tied : exact;
        }

        var outcome = InDoubles();
        return !IsUndecided(outcome) ? outcome
            : !isExactFirst && InRationals() is { Status: not SolveStatus.Stopped } decided
                && (decided.Status != SolveStatus.Feasible || outcome.Values is null) ? decided
            : outcome with { Notes = [StageNotes.Undecided] };
    }

    /// <summary>A tie-break, a budget or a stop owes no proof, and a plan beside a jump has its own note.</summary>
    private bool IsUndecided(StageOutcome outcome) => outcome.Status is SolveStatus.Feasible or SolveStatus.Stopped
        && outcome.Notes is [] or [StageNotes.Undecided]
        && stage is { Nodes: null, IsTieBreak: false } && !context.Stop.IsCancellationRequested;

    private bool Beats(StageOutcome outcome, StageOutcome exact) =>
        outcome.Values is { } plan
        && (exact.Status == SolveStatus.Infeasible || (exact.Bound is { } bound
            && stage.Objective.Sign * (stage.ValueAt(plan) - bound) < 0
            && !RelativeGap.IsClosed(stage.ValueAt(plan), bound, stage.Gap)))
        && PlanVerifier.TryVerify(stage.Model, plan, context, Tolerances.Tie) is { Holds: true };

    private StageOutcome? InRationals() => Attempt(methods[0], () => context.Rationals.TryOptimize(stage, context.Stop));

    /// <summary>A method that ends with nothing gives way to the next, which has other arithmetic.</summary>
    private StageOutcome InDoubles()
    {
        StageOutcome? first = null;
        foreach (var method in methods)
        {
            var outcome = Attempt(
                method,
                () => LinearSegments.Solve(stage, _ => method.TakesConvexCosts, taken => method.Optimize(taken, context)));
            if (outcome is not null && (outcome.Values is not null || !IsUndecided(outcome)))
            {
                return outcome;
            }

            first ??= outcome;
        }

        return first ?? NoWorseThanStart(new(SolveStatus.Stopped)) with { Method = methods[0].Name };
    }

    private StageOutcome? Attempt(IExactMethod method, Func<StageOutcome?> work)
    {
        StageOutcome? outcome;
        try
        {
            context.Stop.ThrowIfCancellationRequested();
            context.Report(stage.Objective, best: null, bound: null);
            outcome = context.Clock.Time(PhaseClock.Leader, work, stage.Aim);
        }
        catch (OperationCanceledException) when (context.Stop.IsCancellationRequested)
        {
            outcome = new(SolveStatus.Stopped);
        }
        catch (NumericalTroubleException)
        {
            outcome = null;
        }

        return outcome is null ? null : Judged(NoWorseThanStart(outcome)) with { Method = method.Name };
    }

    /// <summary>A method's claim of a proof stands only if its plan really is within the gap of its bound.</summary>
    private StageOutcome Judged(StageOutcome outcome) =>
        outcome is { Status: SolveStatus.Optimal, Values: { } values, Bound: { } bound }
        && stage.Objective.Sign * (stage.ValueAt(values) - bound) > 0
        && !RelativeGap.IsClosed(stage.ValueAt(values), bound, stage.Gap)
            ? outcome with
            {
                Status = SolveStatus.Feasible,
            }
            : outcome;

    private StageOutcome NoWorseThanStart(StageOutcome outcome)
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
