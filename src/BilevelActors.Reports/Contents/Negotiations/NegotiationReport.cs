using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>
/// The report of a negotiation, which opens with one of its rounds. For a party, it is given that party's view of the record.
/// </summary>
internal static class NegotiationReport
{
    /// <summary>A longer list of demands follows the shares, which it would otherwise push out of sight.</summary>
    private const int MostDemandsFirst = 6;

    /// <summary>
    /// The round that a reader wants first: the agreed one, a deadlock that still stands, or else the recommended one.
    /// </summary>
    public static Round? Telling(NegotiationRecord record) =>
        (record.Agreed ?? (record.Rounds is [.., { Result.Plan: null } last] ? last.Number : record.Recommended)) is { } number
            ? record.Rounds[number - 1]
            : null;

    public static Report Of(Subject subject, NegotiationRecord record, Round? round, ImmutableArray<Reaction> reactions)
    {
        var data = Data(record);
        var settings = subject.Record(record.Settings.Options, Settings(subject, record));
        if (round is null)
        {
            return new(subject.Title, VerdictOf(record, null), "There is no proposal yet.", [], [.. settings], data);
        }

        var (result, party) = (round.Proposal ?? round.Result, subject.Reader ?? subject.Leader);
        var estimated = record.Ranges.Where(range => range.IsEstimated).Select(range => range.Objective).ToHashSet();
        Block[] opening = result.Plan is not { } plan ? [.. Deadlock.Blocks(subject, record, round)] :
        [
            .. Compromises.InShort(subject, record, round),
            Decisions.Figures(subject, party, plan, result.Satisfaction, record.PlanBefore(round.Number), estimated),
            .. Causes.Blocks(subject, record, round),
            .. Decisions.InWords(subject, plan),
            .. Standing(record, round).Concat(result.Notes).Select(text => new Paragraph(text)),
        ];
        var (compromise, shares) = (Compromises.Section(subject, record, round), Shares.Section(subject, record, round));
        return new(
            subject.Title,
            VerdictOf(record, round),
            Headline(subject, record, round),
            [.. Findings.Blocks(subject, record), .. opening],
            [
                .. round.Compromise?.Demands.Length > MostDemandsFirst ? [shares, compromise] : new[] { compromise, shares },
                BargainingPath.Section(subject, record),
                BestReplies.Section(subject, record, round),
                Satisfaction.Section(subject, record, round),
                Changes.Section(subject, record, round),
                .. Alternatives.Sections(subject, round),
                Decisions.Charts(subject, result.Plan),
                Decisions.Answers(subject, result.Plan),
                Reaction.Section(subject, reactions),
                PlanTables.InFull(subject, result.Plan) with
                {
                    Heading = subject.Reader is null ? "The plan in full" : "Your part of the plan",
                    IsAppendix = true,
                },
                History.Section(subject, record),
                Shares.Ranges(subject, record),
                Proof.Details(
                    round.Compromise is null ? result : result with { Goal = "the largest shortfall" }, HasBestAnswers(record)),
                .. settings,
            ],
            data);
    }

    /// <summary>Whether the followers answer for themselves, as they do not in a joint plan.</summary>
    public static bool HasBestAnswers(NegotiationRecord record) =>
        record.Settings.Protocol is Protocol.Quota or Protocol.Mediated;

    /// <summary>Every round's values. If some are those of a compromise, a last column says which.</summary>
    private static Table Data(NegotiationRecord record)
    {
        var data = PlanTables.Data(
            [Column.Number("round")], [.. record.Rounds.Select(each => (new Datum[] { each.Number }, each.Proposal?.Plan))]);
        var compromises =
            record.Rounds.Where(each => each.Compromise is not null).Select(each => (double?)each.Number).ToHashSet();
        return compromises.Count == 0 ? data : data with
        {
            Columns = data.Columns.Add(Column.Text("compromise")),
            Rows = data.Rows.Select(row => (Datum[])[.. row, Datum.YesOrNo(compromises.Contains(row[0].Number))]),
        };
    }

    private static Verdict VerdictOf(NegotiationRecord record, Round? round) => record switch
    {
        { Agreed: { } agreed } => new($"Agreed on round {agreed}", agreed == round?.Number ? Tone.Good : Tone.Plain),
        { Assessment.HasZoneOfAgreement: false } => new("Ended: no zone of agreement", Tone.Plain),
        { LeftBy: { } party } => new($"Ended: {Words.Party(party)} left", Tone.Bad),
        _ when round is not null && round.Number < record.Rounds.Length =>
            new($"Round {round.Number} of {record.Rounds.Length}, not agreed", Tone.Plain),
        _ when round?.Compromise is not null => new("Compromise, not agreed yet", Tone.Caution),
        { Status: NegotiationStatus.Deadlocked } => new("Deadlock", Tone.Bad),
        _ => new("Not agreed yet", Tone.Plain),
    };

    private static string Headline(Subject subject, NegotiationRecord record, Round round)
    {
        if ((round.Number == record.Agreed ? round.Proposal : round.Result)?.Plan is not { } plan)
        {
            return Deadlock.Headline(subject, round);
        }

        var party = subject.Reader ?? subject.Leader;
        var own = plan.Objectives.RemoveAll(value => value.Party != party);
        var main = record.MainAt(round, party);
        var goal = own.FirstOrDefault(value => value.Name == main, own[0]);
        var plans = round.Number != record.Agreed ? $"The proposal of round {round.Number}"
            : round.Compromise is null ? "The agreed plan"
            : "The agreed compromise";
        var whose = subject.Reader is null ? $"{Words.Party(party)}'s" : "your";
        return goal.High is { } high
            ? $"{plans} keeps {whose} {Words.Quantity(goal.Name, party)} between {Numbers.Of(goal.Value)} and {Numbers.Of(high)}."
            : $"{plans} brings {whose} {Words.Quantity(goal.Name, party)} to {Numbers.Of(goal.Value)}.";
    }

    private static IEnumerable<string> Standing(NegotiationRecord record, Round round)
    {
        if (round.Number == record.Agreed)
        {
            yield return $"Every party accepted it, after {Numbers.Count(record.Rounds.Length, "round")}.";
        }

        if (round.Distance is not null && record.Rounds.Length > 1 && record.Recommended is { } nearest)
        {
            yield return $"{(nearest == round.Number ? "This round" : $"Round {nearest}")} is recommended: " +
                "it comes nearest to everyone's best values.";
        }

        if (round.Score is { } score)
        {
            var rule = BargainingRule.Named(record.Settings.Options.Method);
            yield return $"The mediator's score is {Numbers.Of(score)}, by the {rule.Name} rule: {rule.Score}. A party's gain " +
                "runs from 0 at its walk-away value, or else its worst, to 1 at its best.";
        }

        if (round.Proposal is { } result && (result.Status != SolveStatus.Optimal || !result.Verified))
        {
            yield return result.Verified ? "The plan holds, but a better one may exist." : "The plan was not verified.";
        }
    }

    /// <summary>Reservation values stay out, even for one who may see all, because a report gets passed around.</summary>
    private static IEnumerable<(string, string)> Settings(Subject subject, NegotiationRecord record) =>
    [
        ("Negotiation", record.Id),
        ("Protocol", Keywords.Of(record.Settings.Protocol)),
        (
            "Made for",
            subject.Reader is { } party
                ? $"{Words.Party(party)}, with no other party's figures"
                : "the operator, with every party's figures"),
        .. record.Seating().Where(seat => seat.Policy is not null).GroupBy(
            seat => seat.Policy!.Keyword, (name, seats) => (
                $"Policy {name}", Words.List(seats.Select(seat => Words.Party(seat.Party))))),
    ];
}
