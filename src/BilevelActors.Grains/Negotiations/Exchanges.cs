using System.Diagnostics;
using BilevelActors.Grains.Calls;
using BilevelActors.Grains.Observing;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Grains.Negotiations;

/// <summary>
/// Who is asked what in each step of a negotiation. Each takes a record and gives the next, and stores nothing.
/// </summary>
/// <param name="negotiators">The leader and the parties.</param>
/// <param name="width">How many parties are asked at a time.</param>
/// <param name="traceParent">The negotiation's span.</param>
internal sealed class Exchanges(INegotiators negotiators, int width, string? traceParent) : IDisposable
{
    public async Task<NegotiationRecord> BeginAsync(string id, NegotiationSettings settings, CancellationToken cancellation)
    {
        using var span = Telemetry.StartStep("read the model", traceParent);
        var parties = await negotiators.AskLeaderAsync(new NameParties(), null, null, cancellation);
        return Talks.Begin(id, settings, [.. parties.Read<string[]>()]);
    }

    public Task<NegotiationRecord> NextAsync(
        NegotiationRecord record, IProgress<SolveProgress> progress, CancellationToken cancellation) =>
        Talks.Next(record) switch
        {
            Step.Ranges => RangesAsync(record, progress, cancellation),
            Step.Replies => RepliesAsync(record, cancellation),
            Step.Points => PointsAsync(record, progress, cancellation),
            Step.Proposal => ProposalAsync(record, progress, cancellation),
            Step.Assessment => AssessmentAsync(record, progress, cancellation),
            _ => Task.FromResult(record),
        };

    /// <summary>Each move goes to the party that it names, which refuses whatever is not its own to state.</summary>
    public async Task<NegotiationRecord> TakeAsync(
        NegotiationRecord record, Submission submission, CancellationToken cancellation)
    {
        using var span = Telemetry.StartStep(
            FormattableString.Invariant($"moves for round {record.Rounds.Length + 1}"), traceParent);
        var seats = new Seats(record);

        // One after another, so that the first bad move is always the one that is named. The record itself deals with the rest.
        foreach (var (index, move) in submission.Moves.Where(move => seats.Has(move.Party)).Index())
        {
            var parent = index < FanOut.SpansForEachBatch ? span?.Id : null;
            await seats.AskAsync<Position>(negotiators, new Restate(move.Party, move), parent, cancellation);
        }

        return Telemetry.MovesTaken(span, record, Talks.Take(record, submission));
    }

    /// <summary>A private trial, as its party may see it. It leaves no span, since even the asking is private.</summary>
    public async Task<PositionTrial> TryAsync(NegotiationRecord record, Move move, CancellationToken cancellation)
    {
        Activity.Current = null;
        Admission.RequireRunning(record, move.PlaceOf("party"));
        var seats = new Seats(record);
        if (!seats.Has(move.Party))
        {
            throw Admission.UnknownParty(move.Party, record.Parties, move.PlaceOf("party"));
        }

        await seats.AskAsync<Position>(negotiators, new Restate(move.Party, move), null, cancellation);
        record = record.Ranges.IsEmpty ? await WithRangesAsync(record, null, null, cancellation) : record;
        var trial = await negotiators.AskLeaderAsync(
            new TryPosition(Trials.AgendaFor(record, move), move.Party), null, null, cancellation);
        return Trials.AsSeen(record, move, trial.Read<PositionTrial>());
    }

    public async Task<NegotiationRecord> ReseatAsync(NegotiationRecord record, Seat seat, CancellationToken cancellation)
    {
        await negotiators.AskLeaderAsync(new CheckSeat(seat), null, null, cancellation);
        return Talks.Reseat(record, seat);
    }

    public Task<PartyForm> FormAsync(NegotiationRecord record, string party, CancellationToken cancellation) =>
        record.Parties.Contains(party)
            ? new Seats(record).AskAsync<PartyForm>(negotiators, new ShowForm(party), null, cancellation)
            : throw Admission.UnknownParty(party, record.Parties, location: null);

    public void Dispose() => negotiators.Dispose();

    private async Task<NegotiationRecord> RangesAsync(
        NegotiationRecord record, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        using var span = Telemetry.StartStep("best and worst values", traceParent);
        progress.Report(new("ranges"));
        return await WithRangesAsync(record, span?.Id, progress, cancellation);
    }

    private async Task<NegotiationRecord> WithRangesAsync(
        NegotiationRecord record, string? parent, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        // Where followers answer in their own interest, their ranges come from their reaction curves.
        var asked = record.Settings.Protocol is Protocol.Quota or Protocol.Mediated ? [] : record.Parties;
        var own = await AskAllAsync<ObjectiveRange>(record, [.. asked.Select(party => new FindRanges(party))], cancellation);
        var all = await negotiators.AskLeaderAsync(new SettleRanges([.. own]), parent, progress, cancellation);
        return Talks.WithRanges(record, [.. all.Read<ObjectiveRange[]>()]);
    }

    private async Task<NegotiationRecord> PointsAsync(
        NegotiationRecord record, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        using var span = Telemetry.StartStep("bargaining points", traceParent);
        var points = await negotiators.AskLeaderAsync(new FindPoints(Agenda.Next(record)), span?.Id, progress, cancellation);
        return Talks.WithPoints(record, points.Read<BargainingSet>());
    }

    private async Task<NegotiationRecord> AssessmentAsync(
        NegotiationRecord record, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        using var span = Telemetry.StartStep("assessment", traceParent);
        var assessment = await negotiators.AskLeaderAsync(new Assess(TalksOutcome.Of(record)), span?.Id, progress, cancellation);
        return Talks.WithAssessment(record, assessment.Read<Assessment>());
    }

    private async Task<NegotiationRecord> RepliesAsync(NegotiationRecord record, CancellationToken cancellation)
    {
        var name = record.RepliesDue == 0
            ? "opening moves"
            : FormattableString.Invariant($"replies to round {record.RepliesDue}");
        using var span = Telemetry.StartStep(name, traceParent);
        var offers = Offers.For(record).Select(offer => new AnswerOffer(offer.Party, offer with { Standing = Position.Silent }));
        var replies = await AskAllAsync<Move>(record, [.. offers], cancellation);
        return Telemetry.MovesTaken(span, record, Talks.WithReplies(record, replies));
    }

    private async Task<NegotiationRecord> ProposalAsync(
        NegotiationRecord record, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        var number = record.Rounds.Length + 1;
        using var span = Telemetry.StartRound(record, number, traceParent);
        var start = Stopwatch.GetTimestamp();
        var proposal = await negotiators.AskLeaderAsync(new Propose(Agenda.Next(record)), span?.Id, progress, cancellation);
        Telemetry.RoundMade(span, record, proposal.Read<Round>(), Stopwatch.GetElapsedTime(start));
        return Talks.WithRound(record, await WithBestRepliesAsync(record, proposal.Read<Round>(), cancellation));
    }

    private async Task<Round> WithBestRepliesAsync(NegotiationRecord record, Round round, CancellationToken cancellation)
    {
        if (BestReplies.PlanToAnswer(record, round) is not { } plan)
        {
            return round;
        }

        var requests = record.Parties.Select(party => new FindBestReply(party, plan, record.Settings.Options.Objective));
        return round with { BestReplies = [.. await AskAllAsync<BestReply>(record, [.. requests], cancellation)] };
    }

    private async Task<IEnumerable<T>> AskAllAsync<T>(
        NegotiationRecord record, PartyRequest[] requests, CancellationToken cancellation)
    {
        var seats = new Seats(record);
        var replies = await FanOut.AskAsync(
            requests.Length,
            width,
            FanOut.SpansForEachBatch,
            (index, parent, token) => seats.AskAsync<T[]>(negotiators, requests[index], parent, token),
            cancellation);
        return replies.SelectMany(reply => reply);
    }

    /// <summary>Each party's number and standing position.</summary>
    private sealed class Seats(NegotiationRecord record)
    {
        private readonly Dictionary<string, int> numbers =
            record.Parties.Index().ToDictionary(party => party.Item, party => party.Index);
        private readonly IReadOnlyDictionary<string, Position> positions = record.Positions();

        public bool Has(string party) => numbers.ContainsKey(party);

        public async Task<T> AskAsync<T>(
            INegotiators negotiators, PartyRequest request, string? parent, CancellationToken cancellation)
            where T : class
        {
            var standing = positions.GetValueOrDefault(request.Party, Position.Silent);
            return (await negotiators.AskPartyAsync(numbers[request.Party], standing, request, parent, cancellation)).Read<T>();
        }
    }
}
