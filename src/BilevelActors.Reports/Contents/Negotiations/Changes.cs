using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>What the parties said, and what that did to the plan.</summary>
internal static class Changes
{
    private const int MostBullets = 12;

    public static Section Section(Subject subject, NegotiationRecord record, Round round)
    {
        var words = new MoveWords(record, subject.Reader);
        var moves = MovesBehind(record, round).OrderBy(move => move.Party != subject.Reader).ToArray();
        Block[] said = moves.Length switch
        {
            0 => [],
            <= MostBullets => [new Bullets([.. moves.Select(move => $"{words.Speaker(move)} {words.Of(move)}.").Distinct()])],
            _ =>
            [
                new Table(
                    "Moves",
                    [Column.Text("party"), Column.Text("move")],
                    moves.Select(move => new Datum[] { words.Speaker(move), words.Of(move) })),
            ],
        };
        Block[] done = (record.PlanBefore(round.Number), round.Proposal?.Plan) is ({ } before, { } now)
            ? [Differences(subject, before, now)]
            : [];
        return new(round.Number == 1 ? "Opening positions" : "What changed", [.. said, .. done]);
    }

    /// <summary>The last round with a plan or a compromise before this one, against which its changes are told.</summary>
    public static Round? Before(NegotiationRecord record, Round round) =>
        record.Rounds[..(round.Number - 1)].LastOrDefault(each => each.Proposal is not null);

    /// <summary>The moves that stated terms since that round, and so reach back through any round without a plan.</summary>
    public static IEnumerable<Move> MovesBehind(NegotiationRecord record, Round round) =>
        record.Rounds[(Before(record, round)?.Number ?? 0)..round.Number].SelectMany(each => each.Moves)
            .Where(move => move.Position.HasTerms || move.IsVeiled);

    /// <summary>The objectives and decisions that moved. The followers' own variables are shown only to their owner.</summary>
    private static Block Differences(Subject subject, Plan before, Plan now)
    {
        var variables = now.Variables.Where(value => value.Party == subject.Reader)
            .Concat(now.Variables.Where(value => value.Party == subject.Leader))
            .Distinct();
        var moved =
            now.Objectives.Concat(variables).Where(value => Words.Value(value) != Words.Value(before[value.Name])).ToList();
        var isInterval = now.Objectives[0].High is not null;
        return moved.Count == 0 ? new Paragraph("The plan is the same as the one before.") : new Table(
            "Since the plan before",
            [
                Column.Text("name"),
                .. Column.Ends("before", isInterval),
                .. Column.Ends("now", isInterval),
                .. isInterval ? Array.Empty<Column>() : [Column.Change("change")],
            ],
            moved.Select(value => (Datum[])
            [
                Words.Quantity(value.Name, value.Party == subject.Reader ? subject.Reader : null),
                .. PlanTables.Ends(before[value.Name], isInterval),
                .. PlanTables.Ends(value, isInterval),
                .. isInterval ? Array.Empty<Datum>() : [value.Value - before[value.Name].Value],
            ]));
    }
}
