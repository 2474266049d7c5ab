using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Looks for a step of a follower's integers that lowers its first cost and uses as little as possible of the slack in its
/// inequalities. The less it uses, the more the cases of a split on it differ from the point.
/// </summary>
internal sealed class StepFinder
{
    private const int LongestMove = 30;
    private const int MostNodes = 100;

    /// <summary>A search that finds a step spares the leader many nodes, so only this part of its own nodes is counted.</summary>
    private const int Discount = 20;

    private readonly FollowerLevel level;
    private readonly ImmutableArray<int> movable;
    private readonly CancellationToken stop;
    private readonly LinearSystem template;

    /// <summary>
    /// The inequalities that a step can approach. Variable <c>movable.Length + k</c> is the distance that it covers to the k-th.
    /// </summary>
    private readonly List<int> inequalities = [];

    public StepFinder(FollowerLevel level, ImmutableArray<int> movable, CancellationToken stop)
    {
        (this.level, this.movable, this.stop) = (level, movable, stop);
        var cost = level.Costs[0].Among(movable);
        var gain = cost.IsEmpty ? 1 : cost.Min(term => Math.Abs(term.Coefficient));
        List<CrispRow> rows = [CrispRow.AtMost("", cost, -gain / 100)];
        for (var index = 0; index < level.Inequalities.Length; index++)
        {
            if (level.Inequalities[index].Own.Among(movable) is { IsEmpty: false } own)
            {
                rows.Add(CrispRow.AtMost("", own.Add(new(movable.Length + inequalities.Count, -1)), 0));
                inequalities.Add(index);
            }
        }

        var moves = movable.Select(_ => new CrispVariable("", -LongestMove, LongestMove, IsInteger: true));
        template = new([.. moves, .. inequalities.Select(_ => new CrispVariable("", 0, 0))], rows);
    }

    /// <summary>The nodes that all searches so far are charged with.</summary>
    public long Work { get; private set; }

    /// <summary>A step that fits in the slack in each inequality, or null when a short search finds none.</summary>
    public Term[]? Within(double[] slacks)
    {
        var system = template.Copy();
        var cost = ImmutableArray.CreateBuilder<Term>(inequalities.Count);
        for (var k = 0; k < inequalities.Count; k++)
        {
            var (room, activity) = (Math.Max(0, slacks[inequalities[k]]), level.Inequalities[inequalities[k]].Activity);
            system.SetBounds(movable.Length + k, 0, room);
            cost.Add(new(movable.Length + k, 1 / (room + activity.System[activity.Quantity].Unit)));
        }

        system.SetCost(cost.MoveToImmutable());
        using var search = new SearchTree(system, static length => 0.1 * length, stop);
        search.Run(rule: null, MostNodes);
        Work += (10 + search.Nodes) / (search.Best.Point is null ? 1 : Discount);
        return search.Best.Point is { } moves
            ? [.. movable.Select((variable, k) => new Term(variable, moves[k])).Merged()]
            : null;
    }
}
