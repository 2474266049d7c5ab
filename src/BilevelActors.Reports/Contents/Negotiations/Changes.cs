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
        // The table compares with the last plan, so the moves reach back through any deadlock since.
        var since = record.Rounds[..(round.Number - 1)].LastOrDefault(each => each.Result.Plan is not null)?.Number ?? 0;
        var moves = record.Rounds[since..round.Number].SelectMany(each => each.Moves)
            .Where(move => move.Position.HasTerms || move.IsVeiled)
            .ToArray();
        Block[] said = moves.Length switch
        {
            0 => [],
            <= MostBullets => [new Bullets([.. moves.Select(move => $"{Speaker(subject, move)} {InWords(move)}.").Distinct()])],
            _ =>
            [
                new Table(
                    "Moves",
                    [Column.Text("party"), Column.Text("move")],
                    moves.Select(move => new Datum[] { Speaker(subject, move), InWords(move) })),
            ],
        };
        Block[] done = (record.PlanBefore(round.Number), round.Result.Plan) is ({ } before, { } now)
            ? [Differences(subject, before, now)]
            : [];
        return new(round.Number == 1 ? "Opening positions" : "What changed", [.. said, .. done]);
    }

    public static Section History(Subject subject, NegotiationRecord record)
    {
        var party = subject.Reader ?? subject.Leader;
        var own = record.Rounds.Select(round => round.Result.Plan)
            .OfType<Plan>()
            .FirstOrDefault()?.Objectives.RemoveAll(value => value.Party != party) ?? [];
        var isInterval = own is [{ High: not null }, ..];
        var hasDistance = record.Rounds.Any(round => round.Distance is not null);
        var rounds = new Table(
            "Rounds",
            [
                Column.Number("round"),
                Column.Text("outcome"),
                .. own.SelectMany(value => Column.Ends(Words.Quantity(value.Name, party), isInterval)),
                .. hasDistance ? [Column.Number("distance")] : Array.Empty<Column>(),
            ],
            record.Rounds.Select(round => (Datum[])
            [
                round.Number,
                round.Number == record.Agreed ? "agreed" : Proof.Brief(round.Result),
                .. own.SelectMany(value => PlanTables.Ends(round.Result.Plan?[value.Name], isInterval)),
                .. hasDistance ? [round.Distance] : Array.Empty<Datum>(),
            ]));
        var moves = record.Rounds.Select(round => round.Moves).Append(record.Pending)
            .SelectMany((made, after) => made.Select(move => new Datum[] { after, Speaker(subject, move), InWords(move) }));
        return new(
            "Every round and move",
            [rounds, new Table("All moves", [Column.Number("after round"), Column.Text("party"), Column.Text("move")], moves)])
        {
            IsAppendix = true,
        };
    }

    /// <summary>A move as in <c>asked for profit of at least 24,000</c>.</summary>
    public static string InWords(Move move)
    {
        var position = move.Position;
        string Name(string name) => Words.Quantity(name, move.Party);
        string?[] parts =
        [
            move.IsVeiled ? "stated a position" : null,
            .. position.Bounds.Select(bound => (bound.Low, bound.High) switch
            {
                ({ } low, { } high) => $"asked for {Name(bound.Name)} from {Numbers.Of(low)} to {Numbers.Of(high)}",
                ({ } low, null) => $"asked for {Name(bound.Name)} of at least {Numbers.Of(low)}",
                (null, { } high) => $"asked for {Name(bound.Name)} of at most {Numbers.Of(high)}",
                _ => $"withdrew the demand on {Name(bound.Name)}",
            }),
            .. position.Propose.Select(each =>
                each.Value is { } value ? $"fixed {Name(each.Variable)} at {Numbers.Of(value)}" : $"freed {Name(each.Variable)}"),
            .. position.Goals.Select(goal => (goal.Target ?? goal.Tolerance) is null
                ? $"withdrew the goal for {Name(goal.Objective)}"
                : $"set the goal for {Name(goal.Objective)} at {(goal.Target is { } target ? Numbers.Of(target) : "its best")}" +
                    (goal.Tolerance is { } tolerance ? $" with a tolerance of {Numbers.Of(tolerance)}" : "")),
            position.Main switch { null => null, "" => "put no objective first", var main => $"put {Name(main)} first" },
            position.Vary switch
            {
                null => null,
                { Values.IsEmpty: true } => "withdrew the comparison of degrees",
                var vary => $"asked to compare {vary.Parameter} at {Words.List(vary.Values.Select(value => Numbers.Of(value)))}",
            },
            position.Choose is { } rule ? $"chose the rule '{Keywords.Of(rule)}'" : null,
            position.Accept switch { null => null, 0 => "withdrew the acceptance", var round => $"accepted round {round}" },
            position.Leave ? "left the talks" : null,
        ];
        return parts.OfType<string>().ToList() is [_, ..] stated ? string.Join("; ", stated) : "passed";
    }

    private static string Speaker(Subject subject, Move move) =>
        (move.Party == subject.Reader ? "You" : Words.Party(move.Party)) + (move.ByPolicy ? " (by policy)" : "");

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
