using System.Text.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Numerics;
using BilevelActors.Solvers;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>
/// The leader's steps. They block, one at a time, and throw <see cref="OperationCanceledException"/> when stopped. Keeping the
/// proposer and its solver between rounds reuses the followers' curves, and a new one gives the same rounds.
/// </summary>
internal sealed class Proposer(Subject subject, BilevelSolver solver)
{
    private readonly IProtocol protocol = subject.NewProtocol();
    private readonly AuditCache audits = new();

    /// <summary>Parties that hold firm ask for the last round again, and every seed of a simulation asks for the first.</summary>
    private (string Terms, Round Round)? first, last;

    /// <summary>A trial before the first round needs these too, and so does every seed.</summary>
    private ImmutableArray<ObjectiveRange>? ranges;
    private (ImmutableArray<ObjectiveRange> Bargained, ImmutableArray<BargainingPoint> Points)? points;

    /// <summary>
    /// Whether a round without a plan names its conflict. Policies do not read it, so simulations save the search.
    /// </summary>
    public bool Explains { get; init; } = true;

    /// <summary>Every objective's range, in the model's order, from those that the parties have worked out themselves.</summary>
    public ImmutableArray<ObjectiveRange> Settle(
        IEnumerable<ObjectiveRange> stated, IProgress<SolveProgress>? progress, CancellationToken stop) =>
        ranges ??= Within(context => protocol.Settle([.. stated], context), progress, stop);

    /// <summary>The ranges and the bargaining points for the main objectives that stand.</summary>
    public BargainingSet Points(Agenda agenda, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        agenda = WithItsRanges(agenda, progress, stop);
        var bargained = Fairness.Bargained(agenda.Ranges, agenda.Positions, subject.Options.Objective);
        if (points?.Bargained.SequenceEqual(bargained) != true)
        {
            var found = Within(context => Optional(() => protocol.Points(agenda, bargained, context), []), progress, stop);
            points = (bargained, found);
        }

        return new(agenda.Ranges, points!.Value.Points);
    }

    /// <summary>The proposal for the standing positions, verified, or a compromise and the conflict that calls for it.</summary>
    public Round Propose(Agenda agenda, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        var terms = JsonSerializer.Serialize(agenda.Positions.Where(entry => entry.Value.HasTerms)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => entry.Value with { Accept = null })
            .Prepend<object>(agenda.Rules));
        if ((terms == last?.Terms ? last : terms == first?.Terms ? first : null) is { } known)
        {
            return known.Round with { Number = agenda.Number };
        }

        var (round, wasCutShort) = Within(
            context => (Propose(agenda, context), context.Stop.IsCancellationRequested), progress, stop);
        if (!wasCutShort)
        {
            last = (terms, round);
            first ??= last;
        }

        return round;
    }

    /// <summary>The whole round that an agenda would give, and the most that one party can ask under it.</summary>
    public PositionTrial Try(Agenda agenda, string party, CancellationToken stop)
    {
        agenda = WithItsRanges(agenda, progress: null, stop);
        return new(
            party,
            Propose(agenda, progress: null, stop),
            Within(context => AttainableLimits.Of(party, agenda, protocol, context), progress: null, stop));
    }

    public Assessment Assess(TalksOutcome outcome, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        var (agenda, bargained, agreed) = outcome;
        Assessment Work(SolveContext context) => agreed.IsEmpty
            ? new(protocol.TrialFor(agenda, context).Holds(agenda.Demands), null)
            : new(true, protocol.IsParetoEfficient(agenda, bargained, agreed, context));
        return Within(context => Optional(() => Work(context), new(agreed.IsEmpty ? null : true, null)), progress, stop);
    }

    /// <summary>Work that only adds to the record must not end the talks when no method can finish it.</summary>
    private static T Optional<T>(Func<T> work, T otherwise)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is InputException or NumericalTroubleException)
        {
            return otherwise;
        }
    }

    // Timings would make equal rounds differ.
    private static SolveResult Untimed(SolveResult result) => result with { Phases = [] };

    /// <summary>When a budget has left the demands undecided, the search for a compromise may yet meet them all.</summary>
    private static Round With(CompromisePlan compromise, Round round) => (round.Result.Status, compromise.Shortfall) switch
    {
        (SolveStatus.Infeasible, _) => round with { Compromise = compromise },
        (_, 0) => round with
        {
            Result = compromise.Result with { Status = SolveStatus.Feasible, Goal = null, Bound = null, Gap = null },
        },
        _ => round with
        {
            Compromise = compromise,
            Result = round.Result with
            {
                Notes = round.Result.Notes.Add("No plan was found that honours all demands, and none was ruled out."),
            },
        },
    };

    private Agenda WithItsRanges(Agenda agenda, IProgress<SolveProgress>? progress, CancellationToken stop) => agenda.Rules > 1
        ? agenda with { Ranges = Within(context => protocol.RangesFor(agenda, context), progress, stop) }
        : agenda;

    private Round Propose(Agenda agenda, SolveContext context)
    {
        var round = protocol.Propose(agenda, context);
        var isUndecided = round.Result.Status == SolveStatus.Stopped && !context.Stop.IsCancellationRequested;
        if ((isUndecided || round.Result.Status == SolveStatus.Infeasible) && agenda is { Rules: > 1, Demands.IsEmpty: false }
            && Optional(() => protocol.Compromise(agenda, context), null) is { } compromise)
        {
            round = With(compromise with { Result = Untimed(compromise.Result) }, round);
        }

        if (round.Result.Status == SolveStatus.Infeasible && Explains)
        {
            round = Explained(round, agenda, context);
        }

        return round with { Result = Untimed(round.Result) };
    }

    private Round Explained(Round round, Agenda agenda, SolveContext context)
    {
        context.Report(new SolveProgress(PhaseClock.Conflict));
        var conflict = agenda.Demands.IsEmpty ? null : context.Clock.Time(PhaseClock.Conflict, () => DemandConflict.Among(
            agenda.Demands,
            protocol.TrialFor(agenda, context),
            hasPlan: round.Compromise is not null,
            (done, total) => context.Report(new SolveProgress(PhaseClock.Conflict) { Done = done, Total = total })));
        if (conflict is null)
        {
            return round with { Result = protocol.WhyNoPlan(agenda with { Demands = [] }, context) };
        }

        return round with
        {
            Result = round.Result with
            {
                Conflict = [.. conflict.Demands.Select(each => each.Demand.ToString())],
                Notes = conflict.Notes(context.Stop.IsCancellationRequested),
            },
            Conflict = conflict.Demands,
        };
    }

    private T Within<T>(Func<SolveContext, T> work, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        var result = solver.Within(subject.Options, progress, work, stop, audits);
        stop.ThrowIfCancellationRequested();
        return result;
    }
}
