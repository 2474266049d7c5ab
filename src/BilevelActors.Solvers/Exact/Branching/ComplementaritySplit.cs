using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Branches on complementarity: an inequality with a positive multiplier is either active, or inactive and then has no
/// multiplier. The multipliers come from the follower's best move from the point, so they need no bound and no place in the
/// leader's system.
/// </summary>
internal sealed class ComplementaritySplit : IDisposable
{
    private readonly FollowerLevel level;
    private readonly SearchTree tree;

    /// <summary>
    /// Each inequality that holds a continuous variable, and the quantity and side that stand for it among the moves.
    /// </summary>
    private readonly List<(Inequality Inequality, int Quantity, bool IsUpper)> inequalities = [];

    /// <summary>For each cost, the moves of the continuous variables that give up none of the costs before it.</summary>
    private readonly List<(LinearSystem Moves, Relaxation Solver)> stages = [];

    public ComplementaritySplit(FollowerLevel level, SearchTree tree, CancellationToken stop)
    {
        (this.level, this.tree) = (level, tree);
        var (rows, rowOf) = (new List<CrispRow>(), new Dictionary<int, int>());
        foreach (var inequality in level.Inequalities.Where(inequality => !inequality.Own.Among(level.Continuous).IsEmpty))
        {
            var (quantity, sign) = (inequality.Activity.Quantity, inequality.Activity.Factor);
            var place = level.Continuous.BinarySearch(quantity);
            if (place < 0 && !rowOf.TryGetValue(quantity, out place))
            {
                rowOf[quantity] = place = level.Continuous.Length + rows.Count;
                rows.Add(CrispRow.AtMost("", inequality.Own.Among(level.Continuous).Times(sign), double.PositiveInfinity));
            }

            inequalities.Add((inequality, place, sign > 0));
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
    /// <param name="slackOf">The slack in each inequality.</param>
    public Verdict Against(double[] point, Func<Inequality, double> slackOf)
    {
        var domain = tree.Domain;
        var slacks = inequalities.ConvertAll(each =>
            !domain.Tightens(each.Inequality.Active) ? 0
            : domain.IsMarked(each.Inequality.Activity.Quantity, each.IsUpper) ? double.PositiveInfinity
            : slackOf(each.Inequality));
        for (var index = 0; index < stages.Count; index++)
        {
            var (moves, solver) = stages[index];
            for (var k = 0; k < inequalities.Count; k++)
            {
                var (_, quantity, isUpper) = inequalities[k];
                (isUpper ? moves.Upper : moves.Lower)[quantity] = isUpper ? slacks[k] : -slacks[k];
            }

            if (OnBestMove(solver, slacks, FollowerLevel.TieAt(level.Costs[index], point)) is { } verdict)
            {
                return verdict;
            }
        }

        return Verdict.NoObjection;
    }

    public void Dispose() => stages.ForEach(stage => stage.Solver.Dispose());

    /// <summary>Null when no move gains more than a tie. A gain that no multiplier accounts for is worked out again.</summary>
    private Verdict? OnBestMove(Relaxation solver, List<double> slacks, double tie)
    {
        RelaxationStatus? status = solver.Solve(double.PositiveInfinity);
        for (; status == RelaxationStatus.Optimal; status = solver.Refine())
        {
            if (-solver.Value <= tie)
            {
                return null;
            }

            if (OnWidestGap(solver, slacks) is { } split)
            {
                return split;
            }
        }

        return status == RelaxationStatus.Unbounded ? Verdict.Empty : Verdict.Undecided;
    }

    private Verdict? OnWidestGap(Relaxation solver, List<double> slacks)
    {
        var (widest, widestGap) = (default(Inequality), 0.0);
        for (var k = 0; k < inequalities.Count; k++)
        {
            var (inequality, quantity, isUpper) = inequalities[k];
            var gap = (isUpper ? -1 : 1) * solver.ReducedCost(quantity) * slacks[k];
            (widest, widestGap) = double.IsFinite(gap) && gap > widestGap ? (inequality, gap) : (widest, widestGap);
        }

        return widest is null
            ? null
            : Verdict.Split([new(widest.Active, widest.Inactive), new(widest.Inactive, widest.Inactive)]);
    }
}
