using System.Text.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>
/// The leader's steps. They block, one at a time. Keeping the proposer and its solver between rounds reuses the followers'
/// curves, and a new one gives the same rounds.
/// </summary>
internal sealed class Proposer(Subject subject, BilevelSolver solver)
{
    private readonly IProtocol protocol = subject.NewProtocol();

    /// <summary>Parties that hold firm ask for the last round again, and every seed of a simulation asks for the first.</summary>
    private (string Terms, Round Round)? first, last;

    /// <summary>
    /// Whether a round without a plan names its conflict. Policies do not read it, so simulations save the search.
    /// </summary>
    public bool Explains { get; init; } = true;

    /// <summary>Every objective's range, in the model's order, from those that the parties have worked out themselves.</summary>
    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired.</exception>
    public ImmutableArray<ObjectiveRange> Settle(
        IEnumerable<ObjectiveRange> stated,
        IProgress<SolveProgress>? progress,
        CancellationToken stop
    ) => Within(context => protocol.Settle([.. stated], context), progress, stop);

    /// <summary>The proposal for the standing positions, verified, or the conflict that stands in its way.</summary>
    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired.</exception>
    public Round Propose(
        int number,
        IReadOnlyDictionary<string, Position> positions,
        ImmutableArray<ObjectiveRange> ranges,
        IProgress<SolveProgress>? progress,
        CancellationToken stop)
    {
        var terms = JsonSerializer.Serialize(positions.Where(entry => entry.Value.HasTerms)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => entry.Value with { Accept = null }));
        if ((terms == last?.Terms ? last : terms == first?.Terms ? first : null) is { } known)
        {
            return known.Round with { Number = number };
        }

        var round = Within(context => Propose(new Agenda(number, positions, ranges), context), progress, stop);
        if (round.Result.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
        {
            last = (terms, round);
            first ??= last;
        }

        return round;
    }

    private Round Propose(Agenda agenda, SolveContext context)
    {
        var round = protocol.Propose(agenda, context);
        if (round.Result.Status == SolveStatus.Infeasible && Explains)
        {
            round = Explained(round, agenda, context);
        }

        // Timings would make equal rounds differ.
        return round with { Result = round.Result with { Phases = [] } };
    }

    private Round Explained(Round round, Agenda agenda, SolveContext context)
    {
        context.Report(new SolveProgress(PhaseClock.Conflict));
        var conflict = agenda.Demands.IsEmpty ? [] : context.Clock.Time(PhaseClock.Conflict, () => DemandConflict.Among(
            agenda.Demands,
            protocol.TrialFor(agenda, context),
            (done, total) => context.Report(new SolveProgress(PhaseClock.Conflict) { Done = done, Total = total })));
        if (conflict.IsEmpty)
        {
            return round with { Result = protocol.WhyNoPlan(agenda with { Demands = [] }, context) };
        }

        var note = context.Stop.IsCancellationRequested
            ? "No plan honours these demands. The time limit cut the search short, so a smaller conflict may exist."
            : conflict.Length == 1 ? "No plan honours this demand."
            : "No plan honours these demands together, but without any one they hold.";
        return round with
        {
            Result = round.Result with { Conflict = [.. conflict.Select(each => each.Demand.ToString())], Notes = [note] },
            Conflict = conflict,
        };
    }

    private T Within<T>(Func<SolveContext, T> work, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        var result = solver.Within(subject.Options, progress, work, stop);
        stop.ThrowIfCancellationRequested();
        return result;
    }
}
