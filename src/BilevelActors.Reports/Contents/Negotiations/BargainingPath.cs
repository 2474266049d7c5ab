using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>Charts of where the rounds went, among the bargaining points.</summary>
internal static class BargainingPath
{
    public const string Meaning =
        "The Nash point has the greatest product of the shares, the Kalai-Smorodinsky point the greatest least share, and the " +
        "utilitarian point the greatest sum. All three are worked out as if nobody demanded anything.";

    public static Section Section(Subject subject, NegotiationRecord record)
    {
        var rounds = record.Points.IsEmpty || record.Parties.Length == 1
            ? []
            : record.Rounds.RemoveAll(round => round.Proposal is null);
        List<XyChart> charts = rounds.IsEmpty ? []
            : subject.Reader is null && Maps(subject, record, rounds).ToList() is [_, ..] maps ? maps
            : [.. OneShare(subject, record, rounds)];
        return new("The path of the talks", charts.Count == 0 ? [] : [.. charts, new Paragraph(Meaning)]);
    }

    /// <summary>
    /// The leader's share against the followers' mean share and against their least, or against the one follower's. There is
    /// none when one side has no range.
    /// </summary>
    /// <param name="subject">The model.</param>
    /// <param name="points">The bargaining points, which are added to each chart.</param>
    /// <param name="draw">Adds paths to an empty chart, given the place of a step on it.</param>
    public static IEnumerable<XyChart> Maps(
        Subject subject, ImmutableArray<BargainingPoint> points, Func<XyChart, Func<PathStep, Dot>, XyChart> draw)
    {
        var leader = Words.Party(subject.Leader);
        (string Name, Func<PathStep, double?> Of)[] measures = subject.Followers == 1
            ? [("follower's share", step => step.FollowersMean)]
            : [("followers' mean share", step => step.FollowersMean), ("least follower's share", step => step.FollowersLeast)];
        foreach (var (name, of) in measures)
        {
            Dot Place(PathStep step) => (step.Leader, of(step)) is ({ } x, { } y) ? new(x, y) : Dot.Gap;
            var landmarks = points.Select(point => new Series(
                BargainingRule.Named(point.Method).Point, SeriesKind.Landmarks, [Place(PathStep.Of(0, point.Shares))]));
            var empty = new XyChart($"Path by the {name}", $"{leader}'s share", name, []);
            var chart = draw(empty with { IsShare = true, IsShareMap = true }, Place);
            if (chart.Series.Any(series => series.Dots.Any(dot => !dot.IsGap)))
            {
                yield return chart with { Series = [chart.Series[0], .. landmarks, .. chart.Series[1..]] };
            }
        }
    }

    private static IEnumerable<XyChart> Maps(Subject subject, NegotiationRecord record, ImmutableArray<Round> rounds)
    {
        var steps = rounds.Select(round => PathStep.Of(round.Number, record.SharesIn(round.Number))).ToList();
        return Maps(subject, record.Points, (chart, place) => chart with
        {
            Series = [new("rounds, by number", SeriesKind.Line, [.. steps.Select(place)])],
            Tags =
            [
                .. steps.OrderBy(step => step.Round != record.Agreed)
                    .ThenBy(step => step != steps[0] && step != steps[^1])
                    .Select(step => (place(step), Numbers.Of(step.Round))),
            ],
        });
    }

    /// <summary>All that a party may see: its own share in each round, and at each bargaining point.</summary>
    private static IEnumerable<XyChart> OneShare(Subject subject, NegotiationRecord record, ImmutableArray<Round> rounds)
    {
        var party = subject.Reader ?? subject.Leader;
        double ShareIn(ImmutableArray<PartyShare> shares) =>
            shares.FirstOrDefault(share => share.Party == party)?.Share ?? double.NaN;
        ImmutableArray<Dot> own = [.. rounds.Select(round => new Dot(round.Number, ShareIn(record.SharesIn(round.Number))))];
        var levels = record.Points.Select(point => new Series(
            BargainingRule.Named(point.Method).Point,
            SeriesKind.Curve,
            [new(0.8, ShareIn(point.Shares)), new(record.Rounds.Length + 0.2, ShareIn(point.Shares))]));
        var whose = subject.Reader is null ? $"{Words.Party(party)}'s" : "your";
        var chart = new XyChart(
            $"Path of {whose} share", "round", "share", [new($"{whose} share", SeriesKind.Line, own), .. levels])
        {
            IsShare = true,
            HasWholeX = true,
        };
        return own.Count(dot => !dot.IsGap) < 2 ? [] : [chart.WithConflictsOf(record)];
    }
}
