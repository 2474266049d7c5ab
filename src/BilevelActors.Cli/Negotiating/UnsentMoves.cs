using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>The terms typed at the prompt that have been checked but not yet sent, line by line.</summary>
internal sealed class UnsentMoves
{
    private readonly Stack<ImmutableArray<Move>> lines = [];

    /// <summary>Oldest first.</summary>
    public ImmutableArray<Move> All => [.. lines.Reverse().SelectMany(line => line)];

    public void Add(ImmutableArray<Move> line) => lines.Push(line);

    /// <summary>Takes back the last line and gives its moves; none when there is no line.</summary>
    public ImmutableArray<Move> Undo() => lines.TryPop(out var last) ? last : [];

    public void Clear() => lines.Clear();

    /// <summary>One change that does what a party's unsent moves and then <paramref name="last"/> would do.</summary>
    public Position ChangeOf(string party, Position last) =>
        All.Where(move => move.Party == party).Select(move => move.Position).Append(last).Aggregate(Joined);

    // Unlike Position.Then, this keeps withdrawals, which have yet to be applied to what stands.
    private static Position Joined(Position first, Position second) => second with
    {
        Bounds = [.. second.Bounds.UnionBy(first.Bounds, bound => bound.Name)],
        Propose = [.. second.Propose.UnionBy(first.Propose, proposed => proposed.Variable)],
        Goals = [.. second.Goals.UnionBy(first.Goals, goal => goal.Objective)],
        Weights = [.. second.Weights.UnionBy(first.Weights, weight => weight.Objective)],
        Main = second.Main ?? first.Main,
        Vary = second.Vary ?? first.Vary,
        Choose = second.Choose ?? first.Choose,
    };
}
