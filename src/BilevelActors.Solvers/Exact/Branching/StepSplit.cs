using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Linear.Branching;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Branches on short steps of a follower's integers that improve its costs: in a best answer, some wall is too near for each of
/// them (after Wang and Xu, 2017). This needs no answer and applies to fractional points too.
/// </summary>
internal sealed class StepSplit
{
    private const int MostIntegersForPairs = 40;
    private const int MostStepsCompared = 8;

    private readonly FollowerLevel level;
    private readonly SearchTree tree;
    private readonly List<Approach[]> steps = [];
    private readonly double[] slacks;

    public StepSplit(FollowerLevel level, SearchTree tree)
    {
        (this.level, this.tree, slacks) = (level, tree, new double[level.Walls.Length]);
        var columns = level.Walls
            .SelectMany((wall, index) => wall.Own.Select(term => (term.Variable, Entry: new Term(index, term.Coefficient))))
            .ToLookup(each => each.Variable, each => each.Entry);
        var costs = level.Costs.Select(cost => cost.ToDictionary(term => term.Variable, term => term.Coefficient)).ToList();
        bool Improves(Term[] step) => costs
            .Select(cost => Array.ConvertAll(step, move => move.Coefficient * cost.GetValueOrDefault(move.Variable)))
            .FirstOrDefault(changes => changes.Sum() != 0) is { } first && first.Sum() < -1e-9 * first.Sum(Math.Abs);
        ImmutableArray<Term> Distances(Term[] step) => step
            .SelectMany(move => columns[move.Variable].Select(entry => entry with { Coefficient = entry.Coefficient * move.Coefficient }))
            .Merged()
            .RemoveAll(entry => entry.Coefficient < 0);

        var moves = new List<Term>();
        foreach (var variable in level.Own)
        {
            Term[] both = [new(variable, 1), new(variable, -1)];
            var settling = both.Where(move => Improves([move])).Select(move => Distances([move])).FirstOrDefault();
            if (settling is { IsDefault: false, Length: 1 } && level.Walls[settling[0].Variable] is var wall && wall.Activity.Quantity == variable)
            {
                // Nothing but its own bound stops this variable, so every best answer has it there.
                tree.Domain.Apply(wall.Touched);
            }
            else if (tree.Domain.System[variable].Step > 0)
            {
                moves.AddRange(both);
            }
        }

        var pairs = moves.Count > 2 * MostIntegersForPairs
            ? []
            : moves.SelectMany(first => moves.Where(second => second.Variable > first.Variable).Select(second => new[] { first, second }));
        foreach (var step in moves.Select(move => new[] { move }).Concat(pairs).Where(Improves))
        {
            steps.Add([.. Distances(step).Select(entry => ApproachOf(entry.Variable, entry.Coefficient))]);
        }
    }

    /// <summary>The best split on a step that no wall blocks at the point, or null.</summary>
    public List<Case>? Against(double[] point)
    {
        for (var index = 0; index < slacks.Length; index++)
        {
            var wall = level.Walls[index];
            slacks[index] = wall.Limit - (wall.Activity.Factor * tree.Relaxation.ValueOf(wall.Activity.Quantity));
        }

        var (best, least, tried) = (default(List<Case>), double.PositiveInfinity, 0);
        foreach (var step in steps)
        {
            if (IsOpen(step))
            {
                var cases = new List<Case>();
                foreach (var approach in step)
                {
                    cases.AddIfAllowed(tree, approach.Blocks, approach.Passes);
                }

                var burden = cases.Burden(tree);
                (best, least) = burden < least ? (cases, burden) : (best, least);
                if (++tried == MostStepsCompared || cases.Count <= 1)
                {
                    break;
                }
            }
        }

        best?.SortByEstimate();
        return best;
    }

    private bool IsOpen(Approach[] step)
    {
        foreach (ref readonly var approach in step.AsSpan())
        {
            if (slacks[approach.Wall] <= approach.BlockingSlack)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Where a wall's activity takes any value, its boundary counts as blocking too, which loses no plan.</summary>
    private Approach ApproachOf(int index, double distance)
    {
        var (activity, limit) = (level.Walls[index].Activity, level.Walls[index].Limit);
        var isExact = activity.Step > 1e-6 * Math.Abs(limit - distance);
        var blocks = isExact ? activity.Above(limit - distance, 0, isApproached: false) : activity.AtLeast(limit - distance);
        var slack = limit - (activity.Factor * blocks.Value);
        return new(index, slack + (1e-3 * distance) + (1e-7 * (1 + Math.Abs(limit))), blocks, activity.AtMost(limit - distance));
    }

    /// <summary>A wall that a step moves towards, and the room up to which a point counts as blocked by it.</summary>
    private readonly record struct Approach(int Wall, double BlockingSlack, Limit Blocks, Limit Passes);
}
