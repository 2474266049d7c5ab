using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>A position in the words of the prompt.</summary>
internal static class MoveText
{
    public static string Of(ImmutableArray<Move> moves) =>
        string.Join("; ", moves.Select(move => $"{move.Party}: {Of(move.Position)}"));

    public static string Of(Demand demand) => $"{demand.Name} {Demand.SymbolOf(demand.Kind)} {Figures.Of(demand.Limit)}";

    public static string Of(Position position)
    {
        string?[] items =
        [
            position.Accept switch { null => null, 0 => "withdraws its acceptance", var round => $"accepts round {round}" },
            position.Main switch { null => null, "" => "free main", var main => $"main {main}" },
            .. position.Bounds.Select(Of),
            .. position.Propose.Select(each =>
                each.Value is { } value ? $"propose {each.Variable} = {Figures.Of(value)}" : $"free {each.Variable}"),
            .. position.Goals.Select(Of),
            .. position.Weights.Select(each =>
                each.Weight is { } weight ? $"weight {each.Objective} {Figures.Of(weight)}" : $"free weight {each.Objective}"),
            position.Vary switch
            {
                null => null,
                { Values.IsEmpty: true } => "free vary",
                var (parameter, values) => $"vary {parameter} {string.Join(' ', values.Select(Figures.Of))}",
            },
            position.Choose is { } choice ? $"choose {Keywords.Of(choice)}" : null,
            position.Leave ? "leaves" : null,
        ];
        return string.Join("; ", items.OfType<string>().DefaultIfEmpty("states nothing"));
    }

    private static string Of(Bound bound) => bound switch
    {
        (var name, { } low, { } high) => $"{Figures.Of(low)} <= {name} <= {Figures.Of(high)}",
        (var name, { } low, null) => $"{name} >= {Figures.Of(low)}",
        (var name, null, { } high) => $"{name} <= {Figures.Of(high)}",
        _ => $"free {bound.Name}",
    };

    private static string Of(Goal goal) => (goal.Target ?? goal.Tolerance) is null
        ? $"free goal {goal.Objective}"
        : $"goal {goal.Objective} {(goal.Target is { } target ? Figures.Of(target) : "best")}"
            + (goal.Tolerance is { } tolerance ? $" within {Figures.Of(tolerance)}" : "");
}
