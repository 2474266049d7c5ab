using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>How satisfied the parties are, in one round and over all of them.</summary>
internal static class Satisfaction
{
    private const int MostLabelledRounds = 12;

    public static Section Section(Subject subject, NegotiationRecord record, Round round)
    {
        var levels = record.Rounds.Select(each =>
            (each.Proposal ?? each.Result).Satisfaction.ToDictionary(level => level.Objective, level => level.Level)).ToList();
        var rated = record.Ranges.Where(range => levels.Exists(each => each.ContainsKey(range.Objective))).ToList();
        var isByParty = rated.Count > PlotStyle.MostSeries && subject.Reader is null;
        var mains = record.MainsAt(record.Rounds[^1]);
        ObjectiveRange MainOf(string party, IEnumerable<ObjectiveRange> own) =>
            own.FirstOrDefault(range => range.Objective == mains.GetValueOrDefault(party)) ?? own.First();

        rated = isByParty ? [.. rated.GroupBy(range => range.Party, MainOf)] : rated;
        string Name(ObjectiveRange range) => subject.Reader is not null || record.Parties.Length == 1
            ? Words.Quantity(range.Objective, range.Party)
            : Words.Member(range.Party) is { Length: > 0 } member && isByParty ? member
            : $"{Words.Party(range.Party)}: {Words.Quantity(range.Objective, range.Party)}";

        List<Block> blocks = [];
        if (record.Rounds.Length > 1 && rated.Count > 0)
        {
            var lines = Lines(record, rated, levels, Name);
            blocks.Add(new XyChart("Satisfaction over the rounds", "round", "satisfaction", [.. lines])
            {
                IsShare = true,
                HasWholeX = true,
            }.WithConflictsOf(record));
        }

        var now = levels[round.Number - 1];
        ImmutableArray<Bar> bars =
        [
            .. rated.Where(range => now.ContainsKey(range.Objective)).Select(range => new Bar(Name(range), now[range.Objective])),
        ];
        if (subject.Reader is null && record.Parties.Length > 1 && !bars.IsEmpty)
        {
            var member = isByParty ? "party" : "objective";
            var chart = Distribution.Of($"Satisfaction in round {round.Number}", "satisfaction", member, bars);
            blocks.Add(chart with { IsShare = true });
        }

        var meaning = "Satisfaction runs from 0% at an objective's worst value to 100% at its best, or at its goal." +
            (isByParty ? " A party counts with its main objective, or with its first if it has named none." : "") +
            (rated.Exists(range => range.IsEstimated) ? " Some ranges are estimated, and so are the percentages on them." : "");
        return new(
            subject.Reader is null ? "How satisfied the parties are" : "How satisfied you are",
            blocks.Count == 0 ? [] : [.. blocks, new Paragraph(meaning)]);
    }

    /// <summary>Marks the rounds in a chart over the rounds that have only a compromise, or no plan at all.</summary>
    public static XyChart WithConflictsOf(this XyChart chart, NegotiationRecord record)
    {
        var marked = record.Rounds.Where(round => round.Result.Plan is null).ToList();
        var isCrowded = record.Rounds.Length > MostLabelledRounds || marked.Count > MostLabelledRounds / 3;
        string Label(Round round) => isCrowded ? "" : round.Compromise is null ? "no plan" : "compromise";
        return chart with
        {
            Marks = [.. marked.Select(round => ((double)round.Number, Label(round)))],
            Note = !isCrowded || marked.Count == 0 ? null
                : "An upright line marks a round whose demands conflict: a compromise where it has a point, or else no plan.",
        };
    }

    /// <summary>Lines for as many as can be told apart, those who have spoken first, and one band for the rest.</summary>
    private static IEnumerable<Series> Lines(
        NegotiationRecord record,
        List<ObjectiveRange> rated,
        List<Dictionary<string, double>> levels,
        Func<ObjectiveRange, string> name)
    {
        var speakers = record.AllMoves()
            .Where(move => move.Position.HasTerms)
            .Select(move => move.Party)
            .Append(record.Parties[0])
            .ToHashSet();
        var drawn = rated.Count <= PlotStyle.MostSeries
            ? rated
            : [.. rated.Where(range => speakers.Contains(range.Party)).Take(PlotStyle.MostSeries - 1)];
        ImmutableArray<Dot> Over(List<ObjectiveRange> ranges) =>
        [
            .. from round in levels.Index()
               let found = ranges.Select(range => range.Objective).Where(round.Item.ContainsKey).Select(each => round.Item[each])
               where found.Any()
               select new Dot(round.Index + 1, found.Min(), found.Max()),
        ];

        var rest = rated.Except(drawn).ToList();
        Series[] band = rest.Count == 0 ? [] : [new($"range of the other {Numbers.Of(rest.Count)}", SeriesKind.Band, Over(rest))];
        return [.. band, .. drawn.Select(range => new Series(name(range), SeriesKind.Line, Over([range])))];
    }
}
