using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Branches on short steps of a follower's integers that improve its costs: in a best answer, some inequality is too near for
/// each of them (after Wang and Xu, 2017). This needs no answer and applies to fractional points too.
/// </summary>
internal sealed class StepSplit
{
    private const int MostIntegersForPairs = 40;
    private const int MostStepsCompared = 8;
    private const int MostStepsKept = 4000;
    private const int NodesBeforeFinding = 200;

    private readonly FollowerLevel level;
    private readonly SearchTree tree;
    private readonly ILookup<int, Term> columns;
    private readonly List<Dictionary<int, double>> costs;
    private readonly List<Approach[]> steps = [];
    private readonly Lazy<StepFinder>? finder;
    private readonly double[] slacks;

    public StepSplit(FollowerLevel level, SearchTree tree, CancellationToken stop)
    {
        (this.level, this.tree, slacks) = (level, tree, new double[level.Inequalities.Length]);
        columns = level.Inequalities
            .SelectMany((each, index) => each.Own.Select(term => (term.Variable, Entry: new Term(index, term.Coefficient))))
            .ToLookup(each => each.Variable, each => each.Entry);
        costs = [.. level.Costs.Select(cost => cost.ToDictionary(term => term.Variable, term => term.Coefficient))];
        var settled = level.Own.Where(TrySettle).ToHashSet();

        // A few binary decisions are sooner told apart by branching on them than on the steps of a much larger follower.
        var seesFew = level.SeesOnlyBinaries && 2 * level.Problem.Seen.Length < level.Integers.Length;
        var movable = seesFew ? [] : level.Integers.RemoveAll(settled.Contains);
        var moves = movable.SelectMany(variable => new Term[] { new(variable, 1), new(variable, -1) }).ToList();
        var pairs = movable.Length > MostIntegersForPairs
            ? []
            : moves.SelectMany(
                first => moves.Where(second => second.Variable > first.Variable).Select(second => new[] { first, second }));
        steps.AddRange(moves.Select(move => new[] { move }).Concat(pairs).Where(Improves).Select(ApproachesOf));
        finder = steps.Count > 0 && movable.Length > 1 ? new(() => new(level, movable, stop)) : null;
    }

    /// <summary>The best split on a step that no inequality blocks at the relaxation's point, or null.</summary>
    public List<Case>? AtRelaxedPoint()
    {
        for (var index = 0; index < slacks.Length && steps.Count > 0; index++)
        {
            var (activity, _, _, limit) = level.Inequalities[index];
            slacks[index] = limit - (activity.Factor * tree.Relaxation.ValueOf(activity.Quantity));
        }

        var (best, least, tried) = (default(List<Case>), double.PositiveInfinity, 0);
        foreach (var step in steps)
        {
            if (IsOpen(step))
            {
                var cases = CasesOf(step);
                var burden = cases.Burden(tree);
                (best, least) = burden < least ? (cases, burden) : (best, least);
                if (++tried == MostStepsCompared || cases.Count <= 1)
                {
                    break;
                }
            }
        }

        best ??= Found();
        best?.SortByEstimate();
        return best;
    }

    /// <summary>Searches for a new step, as long as such searches are charged with no more nodes than the leader's.</summary>
    private List<Case>? Found()
    {
        if (finder is null || steps.Count >= MostStepsKept || tree.Nodes < Math.Max(NodesBeforeFinding, finder.Value.Work)
            || finder.Value.Within(slacks) is not { } found || !Improves(found))
        {
            return null;
        }

        var step = ApproachesOf(found);
        steps.Add(step);
        return IsOpen(step) ? CasesOf(step) : null;
    }

    /// <summary>
    /// Fixes a variable that only its own bound stops from improving the costs, since every best answer has it there.
    /// </summary>
    private bool TrySettle(int variable)
    {
        var better = new Term[][] { [new(variable, 1)], [new(variable, -1)] }.FirstOrDefault(Improves);
        if (better is null || Distances(better) is not [var only]
            || level.Inequalities[only.Variable].Activity.Quantity != variable)
        {
            return false;
        }

        tree.Domain.Apply(level.Inequalities[only.Variable].Active);
        return true;
    }

    private bool Improves(Term[] step) => costs
        .Select(cost => Array.ConvertAll(step, move => move.Coefficient * cost.GetValueOrDefault(move.Variable)))
        .FirstOrDefault(changes => changes.Sum() != 0) is { } first && first.Sum() < -Tolerances.Tie * first.Sum(Math.Abs);

    /// <summary>How far a step moves towards each inequality that it approaches.</summary>
    private ImmutableArray<Term> Distances(Term[] step) => step
        .SelectMany(
            move => columns[move.Variable].Select(entry => entry with { Coefficient = entry.Coefficient * move.Coefficient }))
        .Merged()
        .RemoveAll(entry => entry.Coefficient < 0);

    private Approach[] ApproachesOf(Term[] step) =>
        [.. Distances(step).Select(entry => ApproachOf(entry.Variable, entry.Coefficient))];

    private List<Case> CasesOf(Approach[] step)
    {
        var cases = new List<Case>();
        foreach (var approach in step)
        {
            cases.AddIfAllowed(tree, approach.Blocks, approach.Passes);
        }

        return cases;
    }

    private bool IsOpen(Approach[] step)
    {
        foreach (ref readonly var approach in step.AsSpan())
        {
            if (slacks[approach.Inequality] <= approach.BlockingSlack)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Where an inequality's activity takes any value, its boundary counts as blocking too, which loses no plan.
    /// </summary>
    private Approach ApproachOf(int index, double distance)
    {
        var (activity, limit) = (level.Inequalities[index].Activity, level.Inequalities[index].Limit);
        var isExact = activity.Step > Tolerances.SmallestBranchingStep * Math.Abs(limit - distance);
        var blocks = isExact ? activity.Above(limit - distance, 0, isApproached: false) : activity.AtLeast(limit - distance);
        var slack = limit - (activity.Factor * blocks.Value);
        var blocking = slack + (Tolerances.BlockedStepShare * distance) + (Tolerances.SolverFeasibility * (1 + Math.Abs(limit)));
        return new(index, blocking, blocks, activity.AtMost(limit - distance));
    }

    /// <summary>An inequality that a step moves towards, and the room up to which a point counts as blocked by it.</summary>
    private readonly record struct Approach(int Inequality, double BlockingSlack, BoundChange Blocks, BoundChange Passes);
}
