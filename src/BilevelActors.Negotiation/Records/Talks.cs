using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Records;

/// <summary>What has to happen next in a negotiation.</summary>
internal enum Step
{
    /// <summary>Nothing until a move comes in, or nothing ever again.</summary>
    Rest,

    /// <summary>The parties work out their best and worst values.</summary>
    Ranges,

    /// <summary>The policies answer.</summary>
    Replies,

    /// <summary>The leader works out the bargaining points, at first and whenever a party names another main objective.</summary>
    Points,

    /// <summary>The leader proposes.</summary>
    Proposal,

    /// <summary>The talks are over, and the leader assesses them for the operator.</summary>
    Assessment,
}

/// <summary>
/// The record's steps. Each takes a record and returns the next, so a run that is stored after any of them goes on identically.
/// </summary>
internal static class Talks
{
    /// <summary>The record before any move. The settings have been checked against the model.</summary>
    public static NegotiationRecord Begin(string id, NegotiationSettings settings, ImmutableArray<string> parties) =>
        AskPolicies(new NegotiationRecord(id, settings, parties) { Rules = NegotiationRecord.CurrentRules }, round: 0);

    public static Step Next(NegotiationRecord record) => record switch
    {
        { IsSettled: true } => Step.Rest,
        { Ranges.IsEmpty: true } => Step.Ranges,
        { IsOver: true } => Step.Assessment,
        { RepliesDue: not null } => Step.Replies,
        { Rules: > 1 } when !Bargained(record).Select(range => range.Objective).SequenceEqual(record.Bargained) => Step.Points,
        _ => Step.Proposal,
    };

    /// <summary>The range of the objective that each party bargains over, with the pending moves counted.</summary>
    public static ImmutableArray<ObjectiveRange> Bargained(NegotiationRecord record) =>
        Fairness.Bargained(record.Ranges, record.Positions(), record.Settings.Options.Objective);

    /// <summary>
    /// Takes moves from outside, all or none. Each has passed its party's check, and the record is settled.
    /// </summary>
    /// <exception cref="InputException">The talks are over, or a move is out of order.</exception>
    public static NegotiationRecord Take(NegotiationRecord record, Submission submission)
    {
        if (record.Submissions.Contains(submission.Id))
        {
            return record;
        }

        if (!record.IsSettled)
        {
            throw new InvalidOperationException("Moves are taken only between steps that are due.");
        }

        var moves = Admission.Admit(record, submission);
        record = Concluded(
            record with
            {
                Pending = record.Pending.AddRange(moves),
                Submissions = record.Submissions.Add(submission.Id),
            });
        if (record.IsOver)
        {
            return record;
        }

        var isTime = submission.Timing == Timing.Now || (submission.Timing == Timing.WhenReady && record.Awaited().IsEmpty);
        var isCalledFor = submission.Moves.IsEmpty || record.Rounds.IsEmpty || record.Pending.Any(Counters);
        record = record with { IsRoundDue = isTime && isCalledFor };

        // An earlier round is back on the table when someone accepts it, so the policies must say what they think of it.
        var revived = moves.LastOrDefault(move => move.Position.Accept > 0)?.Position.Accept;
        return revived <= record.Rounds.Length && !HavePoliciesAccepted(record, revived.Value)
            ? AskPolicies(record, revived.Value)
            : record;
    }

    /// <summary>Gives a seat to a policy, to an awaited person, or to nobody in particular. The record is settled.</summary>
    public static NegotiationRecord Reseat(NegotiationRecord record, Seat seat)
    {
        Admission.RequireRunning(record, null);
        var seats = record.Settings.Seats.RemoveAll(other => other.Party == seat.Party).Add(seat);
        record = record with { Settings = record.Settings with { Seats = seats } };

        // The round may have been waiting for this seat alone.
        var isDue = record.Awaited().IsEmpty && record.Pending.Any(move => !move.ByPolicy) && record.Pending.Any(Counters);
        return AskPolicies(record with { IsRoundDue = isDue }, record.Rounds.Length);
    }

    public static NegotiationRecord WithRanges(NegotiationRecord record, ImmutableArray<ObjectiveRange> ranges) =>
        record with { Ranges = ranges };

    public static NegotiationRecord WithPoints(NegotiationRecord record, BargainingSet set) => WithFairest(record with
    {
        Bargained = [.. Bargained(record).Select(range => range.Objective)],
        Ranges = set.Ranges,
        Points = set.Points,
    });

    public static NegotiationRecord WithFairest(NegotiationRecord record) => record with { Fairest = Fairness.Fairest(record) };

    public static NegotiationRecord WithAssessment(NegotiationRecord record, Assessment assessment) =>
        record with { Assessment = assessment, IsAssessmentDue = false };

    /// <summary>Takes the policies' answers to <see cref="Offers.For"/>, in the same order; null is no answer.</summary>
    public static NegotiationRecord WithReplies(NegotiationRecord record, IEnumerable<Move?> replies)
    {
        record = Concluded(record with { Pending = record.Pending.AddRange(replies.OfType<Move>()), RepliesDue = null });

        // Policies call for a round only among themselves. Otherwise they would bargain to their deadlines before a person spoke.
        var areAlone = record.Seating().All(seat => seat.Policy is not null);
        var isDue = record.IsRoundDue || (areAlone && (record.Rounds.IsEmpty || record.Pending.Any(Counters)));
        return record with { IsRoundDue = isDue && !record.IsOver };
    }

    public static NegotiationRecord WithRound(NegotiationRecord record, Round round)
    {
        round = round with { Moves = record.Pending, CausedBy = Causes.Of(record, round.Proposal?.Plan) };
        record = Concluded(WithFairest(record with { Rounds = record.Rounds.Add(round), Pending = [], IsRoundDue = false }));
        return record.IsOver ? record : AskPolicies(record, round.Number);
    }

    /// <summary>
    /// Whether a move asks for another round. A policy that accepts may ease its demand without asking for one.
    /// </summary>
    public static bool Counters(Move move) =>
        move.ByPolicy ? move.Position is { Accept: null or 0, Leave: false } : move.Position.HasTerms;

    private static NegotiationRecord AskPolicies(NegotiationRecord record, int round) =>
        record.Seating().Any(seat => seat.Policy is not null) ? record with { RepliesDue = round } : record;

    private static bool HavePoliciesAccepted(NegotiationRecord record, int round)
    {
        var positions = record.Positions();
        return record.Seating().All(seat => seat.Policy is null || positions.GetValueOrDefault(seat.Party)?.Accept == round);
    }

    private static NegotiationRecord Concluded(NegotiationRecord record)
    {
        if (record.Pending.FirstOrDefault(move => move.Position.Leave) is { } parting)
        {
            return Ended(record with { LeftBy = parting.Party });
        }

        var positions = record.Positions();
        var accepted = record.Parties.Select(party => positions.GetValueOrDefault(party)?.Accept).Distinct().Take(2).ToList();
        return accepted is [{ } number] && number <= record.Rounds.Length && record.Rounds[number - 1].Proposal is not null
            ? Ended(record with { Agreed = number })
            : record;
    }

    private static NegotiationRecord Ended(NegotiationRecord record) => record with
    {
        IsRoundDue = false,
        RepliesDue = null,
        IsAssessmentDue =
            record is { Rules: > 1, Rounds.IsEmpty: false } && record.Seating().Any(seat => seat.Policy is not null),
    };
}
