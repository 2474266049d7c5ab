using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>The moves of one negotiation in words.</summary>
/// <param name="record">The negotiation.</param>
/// <param name="reader">The party that reads them; null for the operator.</param>
internal sealed class MoveWords(NegotiationRecord record, string? reader)
{
    /// <summary>The objectives on which a bound that protects the party is a walk-away value.</summary>
    private readonly Dictionary<string, Sense> mediated = record.Settings.Protocol == Protocol.Mediated
        ? record.Ranges.ToDictionary(range => range.Objective, range => range.Sense)
        : [];

    public string Speaker(Move move) =>
        (move.Party == reader ? "You" : Words.Party(move.Party)) + (move.ByPolicy ? " (by policy)" : "");

    /// <summary>A move as in <c>asked for profit of at least 24,000</c>.</summary>
    public string Of(Move move)
    {
        var position = move.Position;
        string Name(string name) => Words.Quantity(name, move.Party);
        Sense? SenseOf(string name) => mediated.TryGetValue(name, out var sense) ? sense : null;
        string?[] parts =
        [
            move.IsVeiled ? "stated a position" : null,
            .. position.Bounds.Select(bound => Bound(Name(bound.Name), bound.Low, bound.High, SenseOf(bound.Name))),
            .. position.Propose.Select(each =>
                each.Value is { } value ? $"fixed {Name(each.Variable)} at {Numbers.Of(value)}" : $"freed {Name(each.Variable)}"),
            .. position.Goals.Select(goal => (goal.Target ?? goal.Tolerance) is null
                ? $"withdrew the goal for {Name(goal.Objective)}"
                : $"set the goal for {Name(goal.Objective)} at {(goal.Target is { } target ? Numbers.Of(target) : "its best")}" +
                    (goal.Tolerance is { } tolerance ? $" with a tolerance of {Numbers.Of(tolerance)}" : "")),
            .. position.Weights.Select(each => each.Weight is { } weight
                ? $"gave {Name(each.Objective)} a weight of {Numbers.Of(weight)}"
                : $"withdrew the weight of {Name(each.Objective)}"),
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

    private static string Bound(string name, double? low, double? high, Sense? mediated) => (low, high, mediated) switch
    {
        ({ } from, { } to, _) => $"asked for {name} from {Numbers.Of(from)} to {Numbers.Of(to)}",
        (not null, null, Sense.Maximize) or (null, not null, Sense.Minimize) =>
            $"set a walk-away value of {Numbers.Of((low ?? high)!.Value)} for {name}",
        ({ } least, null, _) => $"asked for {name} of at least {Numbers.Of(least)}",
        (null, { } most, _) => $"asked for {name} of at most {Numbers.Of(most)}",
        _ => $"withdrew the {(mediated is null ? "demand on" : "walk-away value for")} {name}",
    };
}
