using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Records;
using BilevelActors.Solvers;

namespace BilevelActors.Negotiation;

/// <summary>
/// Runs negotiations on one model in this process, with the same steps and the same rounds as on grains. It stores nothing: each
/// call takes a record and returns the next. Its methods block, and are called one at a time.
/// </summary>
public sealed class Negotiator : IDisposable
{
    private readonly Subject subject;
    private readonly BilevelSolver solver;
    private readonly Proposer proposer;
    private readonly PolicyCatalog policies;
    private readonly int threads;
    private ImmutableArray<ObjectiveRange>? ranges;

    /// <summary>A negotiator for a model from a file or from text.</summary>
    /// <exception cref="InputException">
    /// The model cannot be read or does not fit the protocol, or the settings do not fit it.
    /// </exception>
    public Negotiator(ModelSource source, NegotiationSettings settings)
        : this(Subject.Load(source, settings))
    {
    }

    /// <summary>A negotiator for a model built in C#. Such a model has no parameters, so <c>vary</c> has none to name.</summary>
    /// <exception cref="InputException">The model does not fit the protocol, or the settings do not fit the model.</exception>
    public Negotiator(BilevelModel model, NegotiationSettings settings)
        : this(new Subject(model, settings))
    {
    }

    /// <summary>A negotiator for a model from a file or from text, with policies of your own that seats can name.</summary>
    /// <exception cref="InputException">The model or the settings cannot be used, or a policy's name is taken.</exception>
    public Negotiator(ModelSource source, NegotiationSettings settings, IEnumerable<IPolicy> policies)
        : this(Subject.Load(source, settings), policies: new(policies))
    {
    }

    /// <summary>A negotiator for a model built in C#, with policies of your own that seats can name.</summary>
    /// <exception cref="InputException">The model or the settings cannot be used, or a policy's name is taken.</exception>
    public Negotiator(BilevelModel model, NegotiationSettings settings, IEnumerable<IPolicy> policies)
        : this(new Subject(model, settings), policies: new(policies))
    {
    }

    internal Negotiator(Subject subject, int? threads = null, bool explains = true, PolicyCatalog? policies = null)
    {
        (this.subject, this.threads) = (subject, threads ?? Environment.ProcessorCount);
        this.policies = policies ?? PolicyCatalog.Empty;
        this.policies.Require(subject.Settings.Seats);
        solver = new(this.threads);
        proposer = new(subject, solver) { Explains = explains };
    }

    /// <summary>Told where a round stands, from any thread.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>What a party may state.</summary>
    /// <exception cref="InputException">There is no such party.</exception>
    public PartyForm FormOf(string party) =>
        subject.BriefOf(party)?.Form ?? throw Admission.UnknownParty(party, subject.Parties, null);

    /// <summary>Opens talks, and plays them until they need a move or are over.</summary>
    /// <param name="seed">Replaces the seed of the settings.</param>
    /// <param name="cancellation">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    public NegotiationRecord Open(int? seed = null, CancellationToken cancellation = default)
    {
        var settings = subject.Settings;
        settings = settings with { Options = settings.Options with { Seed = seed ?? settings.Options.Seed } };
        return Settle(Talks.Begin("in-process", settings, subject.Parties), cancellation);
    }

    /// <summary>Takes moves, all or none, and plays on until the talks need another or are over.</summary>
    /// <exception cref="InputException">A move is not valid. The record that was passed in still stands.</exception>
    public NegotiationRecord Submit(NegotiationRecord record, Submission submission, CancellationToken cancellation = default)
    {
        record = Settle(record, cancellation);
        foreach (var move in submission.Moves)
        {
            if (subject.BriefOf(move.Party) is { } brief)
            {
                PartySteps.Restate(brief, Position.Silent, move);
            }
        }

        return Settle(Talks.Take(record, submission), cancellation);
    }

    /// <summary>
    /// Tries a position in private: what the party would get if this were the last move before the next round, and the most that
    /// it can ask. The record stays as it is.
    /// </summary>
    /// <exception cref="InputException">The talks are over, or the move is not valid.</exception>
    public PositionTrial Try(NegotiationRecord record, Move move, CancellationToken cancellation = default)
    {
        Admission.RequireRunning(record, move.PlaceOf("party"));
        var brief = subject.BriefOf(move.Party)
            ?? throw Admission.UnknownParty(move.Party, subject.Parties, move.PlaceOf("party"));
        PartySteps.Restate(brief, Position.Silent, move);
        record = record.Ranges.IsEmpty ? WithRanges(record, cancellation) : record;
        return Trials.AsSeen(record, move, proposer.Try(Trials.AgendaFor(record, move), move.Party, cancellation));
    }

    /// <summary>Gives a seat to a policy or a person, and plays on.</summary>
    /// <exception cref="InputException">The seat is not valid.</exception>
    public NegotiationRecord Reseat(NegotiationRecord record, Seat seat, CancellationToken cancellation = default)
    {
        subject.Check(seat);
        policies.Require(seat);
        return Settle(Talks.Reseat(Settle(record, cancellation), seat), cancellation);
    }

    /// <inheritdoc />
    public void Dispose() => solver.Dispose();

    /// <summary>Takes the one step that is due.</summary>
    internal NegotiationRecord Advance(NegotiationRecord record, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        return Talks.Next(record) switch
        {
            Step.Ranges => WithRanges(record, stop),
            Step.Replies => Talks.WithReplies(
                record,
                Offers.For(record).Select(offer => PartySteps.Reply(subject.BriefOf(offer.Party)!, offer, policies, stop))),
            Step.Points => Talks.WithPoints(record, proposer.Points(Agenda.Next(record), Progress, stop)),
            Step.Proposal => Talks.WithRound(record, NextRound(record, stop)),
            Step.Assessment => Talks.WithAssessment(record, proposer.Assess(TalksOutcome.Of(record), Progress, stop)),
            _ => record,
        };
    }

    private NegotiationRecord WithRanges(NegotiationRecord record, CancellationToken stop) =>
        Talks.WithRanges(record, ranges ??= proposer.Settle(StatedRanges(stop), Progress, stop));

    private Round NextRound(NegotiationRecord record, CancellationToken stop)
    {
        var agenda = Agenda.Next(record);
        var round = proposer.Propose(agenda, Progress, stop);

        // In a simulation only a custom policy reads best replies.
        var isRead = proposer.Explains || record.Settings.Seats.Any(seat => seat.Policy?.Kind == PolicyKind.Custom);
        if (!isRead || BestReplies.PlanToAnswer(record, round) is not { } plan)
        {
            return round;
        }

        var main = record.Settings.Options.Objective;
        var replies = Parties(stop).Select(brief => BestReplies.Of(brief, plan, agenda.Of(brief.Form.Party).Main ?? main, stop));
        return round with { BestReplies = [.. replies] };
    }

    private NegotiationRecord Settle(NegotiationRecord record, CancellationToken stop)
    {
        while (!record.IsSettled)
        {
            record = Advance(record, stop);
        }

        return record;
    }

    private List<ObjectiveRange> StatedRanges(CancellationToken stop) =>
        [.. Parties(stop).SelectMany(brief => PartySteps.Ranges(brief, stop))];

    private ParallelQuery<PartyBrief> Parties(CancellationToken stop) =>
        subject.Briefs.AsParallel().AsOrdered().WithDegreeOfParallelism(Math.Min(threads, 512)).WithCancellation(stop);
}
