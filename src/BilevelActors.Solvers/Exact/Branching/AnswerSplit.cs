using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// Branches on an answer that the follower prefers to its part of a point: either the leader's decision puts that answer beyond
/// one of the follower's inequalities, or the follower does at least as well as with it (after Xu and Wang, 2014).
/// </summary>
/// <param name="level">The follower.</param>
/// <param name="tree">The leader's search.</param>
/// <param name="measures">The quantities of expressions.</param>
/// <param name="followsDecision">
/// Whether the answer's continuous part moves with the decision, by <see cref="AnswerSlopes"/>.
/// </param>
internal sealed class AnswerSplit(FollowerLevel level, SearchTree tree, Measures measures, bool followsDecision)
{
    private readonly Measure?[] seenParts = new Measure?[level.Inequalities.Length];
    private readonly Measure?[] costs = new Measure?[level.Costs.Length];

    /// <summary>The cases, or null when the follower has no reason to leave the point for the answer.</summary>
    /// <param name="point">The point of the relaxation.</param>
    /// <param name="answered">The same point with the follower's answer in it.</param>
    public List<Case>? Against(double[] point, double[] answered)
    {
        var worse = FirstWorseCost(point, answered);
        if (worse < 0)
        {
            return null;
        }

        var slopes = followsDecision ? new AnswerSlopes(level, answered) : null;
        var (lastCost, lastValue) = CostAlong(worse, slopes, answered);
        var noWorse = lastCost.AtMost(lastValue);
        if (!tree.Domain.Tightens(noWorse))
        {
            return null;
        }

        var cases = new List<Case>();
        for (var index = 0; index < level.Inequalities.Length; index++)
        {
            var inequality = level.Inequalities[index];
            if ((slopes?.Along(inequality.Own, inequality.Seen) ?? inequality.Seen) is { IsEmpty: false } moving)
            {
                var measure = slopes is null ? seenParts[index] ??= measures.Of(moving) : measures.Of(moving);
                var limit = moving.ValueAt(answered) + inequality.SlackAt(answered);
                var size = Math.Max(Math.Abs(inequality.Own.ValueAt(answered)), inequality.Own.UnitScale());
                cases.AddIfAllowed(tree, measure.Above(limit, size, level.SeesContinuous), measure.AtMost(limit));
            }
        }

        cases.SortByEstimate();
        for (var earlier = 0; earlier < worse; earlier++)
        {
            var (cost, value) = CostAlong(earlier, slopes, answered);
            var size = Math.Abs(level.Costs[earlier].ValueAt(answered));
            cases.AddIfAllowed(tree, cost.Negated.Above(-value, size, level.SeesContinuous), cost.AtLeast(value));
        }

        cases.AddIfAllowed(tree, noWorse, noWorse);
        return cases;
    }

    /// <summary>The first cost in which the two differ, if the point is the worse in it; otherwise -1.</summary>
    private int FirstWorseCost(double[] point, double[] answered)
    {
        for (var index = 0; index < level.Costs.Length; index++)
        {
            var cost = level.Costs[index];
            var (loss, tie) = (cost.ValueAt(point) - cost.ValueAt(answered), FollowerLevel.TieAt(cost, answered));
            var step = (costs[index] ??= measures.Of(cost)).Step;
            if (Math.Abs(loss) > (step > tie / 100 ? Math.Min(tie, step / 2) : tie))
            {
                return loss > 0 ? index : -1;
            }
        }

        return -1;
    }

    /// <summary>A cost less the part by which the answer's cost moves with the decision, and its value at the answer.</summary>
    private (Measure Cost, double Value) CostAlong(int index, AnswerSlopes? slopes, double[] answered)
    {
        var cost = level.Costs[index];
        if (slopes is null)
        {
            return (costs[index] ??= measures.Of(cost), cost.ValueAt(answered));
        }

        var net = cost.Concat(slopes.Along(cost, []).Times(-1)).Merged();
        return (measures.Of(net), net.ValueAt(answered));
    }
}
