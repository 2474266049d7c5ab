using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>Each party's share in a round, beside what the Nash point would give it.</summary>
internal static class Shares
{
    private const string Estimated = "estimated";

    public static BargainingPoint? NashPoint(NegotiationRecord record) =>
        record.Points.FirstOrDefault(point => point.Method == BargainingPoint.Nash);

    /// <summary>Null for a party, whose view lacks the others' shares, and for a round without a plan.</summary>
    public static double? NashScore(Subject subject, NegotiationRecord record, Round round) =>
        subject.Reader is null && !record.Points.IsEmpty && record.SharesIn(round.Number) is [_, ..] shares
            ? Fairness.NashScore(shares)
            : null;

    public static Section Section(Subject subject, NegotiationRecord record, Round round)
    {
        var nash = NashPoint(record)?.Shares.ToDictionary(share => share.Party) ?? [];
        var rows = record.SharesIn(round.Number).Select(share => new Row(share, nash.GetValueOrDefault(share.Party))).ToList();

        // Among many parties, a reader looks for those that fall furthest below their fair share.
        rows = rows.Count > Distribution.MostBars ? [.. rows.OrderBy(row => row.Lead)] : rows;
        Block[] standing = record.Fairest is null ? [] : [new Paragraph(string.Join(' ', Standing(subject, record, round)))];
        var meaning = "A share runs from 0% at the worst value of the objective that a party bargains over to 100% at its " +
            "best." + (nash.Count == 0 ? "" : " The Nash point is the plan with the greatest product of all parties' shares " +
                "when nobody demands anything. A plan's Nash score is the geometric mean of its shares.");
        return new(
            subject.Reader is null ? "Who gets what share" : "Your share",
            rows.Count == 0 ? [.. standing] :
                [.. standing, .. Chart(subject, round, rows), Table(subject, record, round, rows), new Paragraph(meaning)])
        {
            // A planner on its own has nobody to share with.
            IsAppendix = record.Parties.Length == 1,
        };
    }

    /// <summary>The values that the percentages are measured on.</summary>
    public static Section Ranges(Subject subject, NegotiationRecord record)
    {
        var table = new Table(
            "Ranges",
            [Column.Text("party"), Column.Text("objective"), Column.Number("worst"), Column.Number("best"), Column.Text("note")],
            record.Ranges.Select(range => new Datum[]
            {
                subject.NameOf(range.Party),
                Words.Quantity(range.Objective, range.Party),
                range.Worst ?? double.PositiveInfinity,
                range.Best ?? double.PositiveInfinity,
                range.IsEstimated ? Estimated : "",
            }));
        Block[] blocks = record.Ranges.Any(range => range.IsEstimated)
            ? [table, new Paragraph("An estimated range has an end that no plan is known to reach, or that stands for no limit.")]
            : [table.Without("note")];
        return new("Best and worst values", [.. blocks]) { IsAppendix = true };
    }

    private static IEnumerable<string> Standing(Subject subject, NegotiationRecord record, Round round)
    {
        if (record.Fairest is not { } number)
        {
            yield break;
        }

        var fairest = $"{(number == round.Number ? "This round" : $"Round {number}")} is the fairest" +
            (record.IsOver ? "" : " so far");
        var score = NashScore(subject, record, record.Rounds[number - 1]);
        yield return score switch
        {
            null => $"{fairest}, by the Nash score of all parties' shares.",
            0 => $"Every round leaves some party at its worst, and so has a Nash score of 0. {fairest}: it leaves the fewest.",
            _ => $"{fairest}, with a Nash score of {Numbers.Of(score.Value)}.",
        };
        if (score > 0 && number != round.Number && NashScore(subject, record, round) is { } own)
        {
            yield return $"This round scores {Numbers.Of(own)}.";
        }

        if (score is not null && NashPoint(record) is { } point)
        {
            yield return $"The Nash point scores {Numbers.Of(point.Score)}" +
                (point.Status == SolveStatus.Optimal ? "." : ", and is not proved best.");
        }
    }

    private static IEnumerable<Block> Chart(Subject subject, Round round, List<Row> rows)
    {
        ImmutableArray<Bar> bars =
        [
            .. from row in rows
               where row.Now.Share is not null
               let name = Words.Member(row.Now.Party) is { Length: > 0 } member ? member : Words.Party(row.Now.Party)
               select new Bar(name, row.Now.Share!.Value) { Reference = row.Nash?.Share },
        ];
        var title = $"Shares in round {round.Number}";
        var hasNash = bars.Any(bar => bar.Reference is not null);
        Chart Of(string name, IEnumerable<Bar> values) => Distribution.Of(name, "share", "party", [.. values]) with
        {
            IsShare = true,
        };
        return subject.Reader is not null || bars.Length < 2 ? []
            : !hasNash ? [Of(title, bars)]
            : bars.Length > Distribution.MostBars
                ? [Of(title, bars), Of("Shares at the Nash point", bars.Select(bar => new Bar(bar.Name, bar.Reference ?? 0)))]
            :
            [
                new BarChart(title, "share", "party", bars)
                {
                    IsShare = true,
                    ReferenceName = "at the Nash point",
                    Note = "Each bar is a share in this round. The upright mark is the party's share at the Nash point.",
                },
            ];
    }

    private static Table Table(Subject subject, NegotiationRecord record, Round round, List<Row> rows)
    {
        var estimated = record.Ranges.Where(range => range.IsEstimated).Select(range => range.Objective).ToHashSet();
        var table = new Table(
            record.Points.IsEmpty ? "Shares" : "Shares beside the Nash point",
            [
                Column.Text(subject.Reader is null ? "party" : "objective"),
                Column.Number($"round {round.Number}"),
                Column.Share("share"),
                Column.Number("Nash point"),
                Column.Share("Nash share"),
            ],
            rows.Select(row => new Datum[]
            {
                (subject.Reader is null ? $"{Words.Party(row.Now.Party)}: " : "") +
                    Words.Quantity(row.Now.Objective, row.Now.Party) +
                    (estimated.Contains(row.Now.Objective) ? $" ({Estimated} range)" : ""),
                row.Now.Value,
                row.Now.Share ?? (Datum)"no range",
                row.Nash?.Value,
                row.Nash?.Share,
            }));
        return record.Points.IsEmpty ? table.Without("Nash point", "Nash share") : table;
    }

    private sealed record Row(PartyShare Now, PartyShare? Nash)
    {
        public double Lead => (Now.Share ?? 1) - (Nash?.Share ?? 0);
    }
}
