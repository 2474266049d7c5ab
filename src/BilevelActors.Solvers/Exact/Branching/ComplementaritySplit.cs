using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Branches on complementarity: a wall with a positive multiplier is either touched, or cleared and then has no multiplier.
/// The multipliers come from the follower's best move from the point, so they need no bound and no place in the leader's system.
/// </summary>
internal sealed class ComplementaritySplit : IDisposable
{
    private readonly FollowerLevel level;
    private readonly SearchTree tree;

    /// <summary>
    /// Each wall that holds a continuous variable, and the quantity and side that stand for it among the moves.
    /// </summary>
    private readonly List<(Wall Wall, int Quantity, bool IsUpper)> walls = [];

    /// <summary>For each cost, the moves of the continuous variables that give up none of the costs before it.</summary>
    private readonly List<(LinearSystem Moves, Relaxation Solver)> stages = [];

    public ComplementaritySplit(FollowerLevel level, SearchTree tree, CancellationToken stop)
    {
        (this.level, this.tree) = (level, tree);
        var (rows, rowOf) = (new List<CrispRow>(), new Dictionary<int, int>());
        foreach (var wall in level.Walls.Where(wall => !wall.Own.Among(level.Continuous).IsEmpty))
        {
            var (quantity, sign) = (wall.Activity.Quantity, wall.Activity.Factor);
            var place = level.Continuous.BinarySearch(quantity);
            if (place < 0 && !rowOf.TryGetValue(quantity, out place))
            {
                rowOf[quantity] = place = level.Continuous.Length + rows.Count;
                rows.Add(CrispRow.AtMost("", wall.Own.Among(level.Continuous).Times(sign), double.PositiveInfinity));
            }

            walls.Add((wall, place, sign > 0));
        }

        var free = new CrispVariable("", double.NegativeInfinity, double.PositiveInfinity);
        foreach (var cost in level.Costs.Select(cost => cost.Among(level.Continuous)))
        {
            var moves = new LinearSystem([.. level.Continuous.Select(_ => free)], rows);
            moves.SetCost(cost);
            stages.Add((moves, new(moves, stop)));
            rows.Add(CrispRow.AtMost("", cost, 0));
        }
    }

    /// <summary>No objection when no move of the continuous variables improves the follower's costs at the point.</summary>
    /// <param name="point">The point.</param>
    /// <param name="slackOf">The room at each wall.</param>
    public Verdict Against(double[] point, Func<Wall, double> slackOf)
    {
        var domain = tree.Domain;
        var slacks = walls.ConvertAll(each =>
            !domain.Tightens(each.Wall.Touched) ? 0
            : domain.IsMarked(each.Wall.Activity.Quantity, each.IsUpper) ? double.PositiveInfinity
            : slackOf(each.Wall));
        for (var index = 0; index < stages.Count; index++)
        {
            var (moves, solver) = stages[index];
            for (var k = 0; k < walls.Count; k++)
            {
                var (_, quantity, isUpper) = walls[k];
                (isUpper ? moves.Upper : moves.Lower)[quantity] = isUpper ? slacks[k] : -slacks[k];
            }

            switch (solver.Solve(double.PositiveInfinity))
            {
                case RelaxationStatus.Unbounded:
                    return Verdict.Empty;
                case not RelaxationStatus.Optimal:
                    return Verdict.Undecided;
                case RelaxationStatus.Optimal when -solver.Value > FollowerLevel.TieAt(level.Costs[index], point):
                    return OnWidestGap(solver, slacks);
            }
        }

        return Verdict.NoObjection;
    }

    public void Dispose() => stages.ForEach(stage => stage.Solver.Dispose());

    private Verdict OnWidestGap(Relaxation solver, List<double> slacks)
    {
        var (widest, widestGap) = (default(Wall), 0.0);
        for (var k = 0; k < walls.Count; k++)
        {
            var (wall, quantity, isUpper) = walls[k];
            var gap = (isUpper ? -1 : 1) * solver.ReducedCost(quantity) * slacks[k];
            (widest, widestGap) = double.IsFinite(gap) && gap > widestGap ? (wall, gap) : (widest, widestGap);
        }

        return widest is null
            ? Verdict.Undecided
            : Verdict.Split([new(widest.Touched, widest.Cleared), new(widest.Cleared, widest.Cleared)]);
    }
}
