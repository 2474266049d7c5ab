using BilevelActors.Cli.Output;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>A negotiation as a whole, for a person.</summary>
internal static class TalksView
{
    private const int NamesListed = 3;
    private const int ObjectivesListed = 3;

    /// <summary>Every round, then the summary.</summary>
    public static IEnumerable<string> Lines(NegotiationRecord record, int mostRows = PlanView.UsualRows) =>
        [.. record.Rounds.SelectMany(round => new RoundView(record, round, mostRows).Lines()), .. Summary(record, mostRows)];

    /// <summary>The rounds side by side, what each party has, and where the talks stand.</summary>
    public static IEnumerable<string> Summary(NegotiationRecord record, int mostRows = PlanView.UsualRows) =>
    [
        .. record.Rounds.Length > 1 ? Rounds(record, mostRows).Prepend("") : [],
        .. ShownRound(record) is { } shown ? Parties(record, shown, mostRows) : [],
        "",
        $"Status: {Keywords.Of(record.Status)} ({Meaning(record)})",
        .. Findings(record),
    ];

    /// <summary>An objective's value, without the index of all names that a plan would build and keep.</summary>
    public static string ObjectiveIn(Plan plan, string name) => Figures.Of(plan.Objectives.First(value => value.Name == name));

    /// <summary>Who has yet to accept the round that most parties accept.</summary>
    public static string Acceptances(NegotiationRecord record)
    {
        var positions = record.Positions();
        var favourite = positions.Values
            .Where(position => position.Accept is not null)
            .CountBy(position => position.Accept!.Value)
            .OrderByDescending(votes => (votes.Value, votes.Key))
            .Select(votes => (int?)votes.Key)
            .FirstOrDefault();
        var missing = record.Parties.RemoveAll(party => positions.GetValueOrDefault(party)?.Accept == favourite);
        return favourite is null ? "no round has been accepted" : $"round {favourite} still needs {Named(missing)}";
    }

    public static string Named(ImmutableArray<string> names) => names.Length > NamesListed
        ? $"{string.Join(", ", names.Take(NamesListed - 1))} and {names.Length - NamesListed + 1} more"
        : string.Join(", ", names);

    private static string Meaning(NegotiationRecord record) => record switch
    {
        { Agreed: { } round } => $"every party accepts round {round}",
        { LeftBy: { } party } => $"{party} has left",
        { Status: NegotiationStatus.Open, Rounds: [.., { Compromise: not null }] } =>
            "no plan was found for the last round's demands; its compromise can be accepted, or the talks can go on",
        { Rounds: [.., { Compromise: not null }] } =>
            "the last round's demands conflict; its compromise can be accepted, or the talks can go on",
        { Status: NegotiationStatus.Deadlocked } => "the last round has no plan; the talks can go on",
        _ => Acceptances(record),
    };

    private static int? ShownRound(NegotiationRecord record) =>
        record.Agreed ?? record.Rounds.LastOrDefault(round => round.Proposal is not null)?.Number;

    private static BargainingPoint? NashPoint(NegotiationRecord record) =>
        record.Points.FirstOrDefault(point => point.Method == BargainingPoint.Nash);

    /// <summary>Null without a plan, and in a party's view, which lacks the others' shares.</summary>
    private static double? NashScore(NegotiationRecord record, int round) =>
        record.SharesIn(round) is var shares && shares.Length == record.Parties.Length ? Fairness.NashScore(shares) : null;

    private static IEnumerable<string> Findings(NegotiationRecord record)
    {
        string?[] lines =
        [
            record.Recommended is { } recommended ? $"Recommended: round {recommended}" : null,
            record is { Fairest: { } fairest, Parties.Length: > 1 } ? $"Fairest: round {fairest}" : null,
            (ShownRound(record), NashPoint(record)) is ({ } shown, { } point) && NashScore(record, shown) is { } score
                ? $"Nash score: {Figures.Level(score)} in round {shown}, and {Figures.Level(point.Score)} at the Nash point"
                : null,
            record.Assessment is null || record.Agreed is null ? null : record.Assessment.IsParetoEfficient switch
            {
                true => "Pareto efficient: yes, no plan gives one party more and none less",
                false => "Pareto efficient: no, another plan gives one party more and none less",
                null => "Pareto efficient: undecided",
            },
            record.Assessment is null ? null : record.Assessment.HasZoneOfAgreement switch
            {
                true => "Zone of agreement: yes, some plan meets every reservation value",
                false => "Zone of agreement: none, no plan meets every reservation value at once",
                null => "Zone of agreement: undecided",
            },
        ];
        return lines.OfType<string>();
    }

    /// <summary>Of many objectives, only the leader's are followed through the rounds. The next table has every party.</summary>
    private static IEnumerable<string> Rounds(NegotiationRecord record, int mostRows)
    {
        var followed = record.Ranges
            .Where(range => record.Ranges.Length <= ObjectivesListed || range.Party == record.Ranges[0].Party)
            .Select(range => range.Objective);
        var table = new ColumnTable<Round>([.. record.Rounds.TakeLast(mostRows)])
            .With("round", round => Figures.Of(round.Number));
        foreach (var name in followed.Take(mostRows == int.MaxValue ? mostRows : ObjectivesListed))
        {
            table.With(name, round => round.Proposal?.Plan is { } plan ? ObjectiveIn(plan, name) : "-");
        }

        table.With("least satisfaction", round => Figures.Level(round.Proposal?.Satisfaction.Min(rated => (double?)rated.Level)))
            .WithAny("Nash score", round => Figures.Level(NashScore(record, round.Number)))
            .WithAny("score", round => round.Score is { } score ? Figures.Of(score) : "")
            .WithAny("distance", round => round.Distance is { } distance ? Figures.Of(distance) : "")
            .WithAny("shortfall", round => round.Compromise is { } compromise ? Figures.Percent(compromise.Shortfall) : "");
        return [.. table.Lines(), .. PlanView.More(record.Rounds.Length - mostRows)];
    }

    /// <summary>Of too many parties, it keeps the leader and those furthest below their share at the Nash point.</summary>
    private static IEnumerable<string> Parties(NegotiationRecord record, int shown, int mostRows)
    {
        Dictionary<string, double?> ByParty(ImmutableArray<PartyShare> shares) =>
            shares.ToDictionary(share => share.Party, share => share.Share);
        var (shares, atNash) = (record.SharesIn(shown), ByParty(NashPoint(record)?.Shares ?? []));
        var estimated = record.Ranges.Where(range => range.IsEstimated).Select(range => range.Objective).ToHashSet();
        var kept = shares.Index()
            .OrderBy(each => each.Index > 0)
            .ThenBy(each => each.Item.Share - (atNash.GetValueOrDefault(each.Item.Party) ?? 0) ?? 0)
            .Take(mostRows)
            .OrderBy(each => each.Index);
        var table = new ColumnTable<PartyShare>([.. kept.Select(each => each.Item)])
            .With("party", share => share.Party)
            .With("objective", share => share.Objective)
            .With("value", share => Figures.Of(share.Value))
            .With("share", share => Figures.Level(share.Share))
            .WithAny("at the Nash point", share => Figures.Level(atNash.GetValueOrDefault(share.Party)));
        foreach (var other in new[] { 1, record.Fairest ?? 1 }.Distinct().Where(round => round != shown))
        {
            var then = ByParty(record.SharesIn(other));
            table.WithAny($"in round {other}", share => Figures.Level(then.GetValueOrDefault(share.Party)));
        }

        table.WithAny("range", share => estimated.Contains(share.Objective) ? "estimated" : "");
        return
        [
            "",
            $"Each party in round {shown}. Its share runs from its worst value (0) to its best (1).",
            "",
            .. table.Lines(),
            .. PlanView.More(shares.Length - mostRows),
        ];
    }
}
