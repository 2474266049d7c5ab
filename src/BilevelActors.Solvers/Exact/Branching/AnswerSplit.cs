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

    /// <summary>
    /// No objection when the follower has no reason to leave the point for the answer. Undecided when the two contradict each
    /// other: the point beats an answer that was to settle its later costs, or it is worse although it meets the cut.
    /// </summary>
    /// <param name="point">The point of the relaxation.</param>
    /// <param name="answered">The same point with the follower's answer in it.</param>
    public Verdict Against(double[] point, double[] answered)
    {
        var (worse, ties) = FirstDifference(point, answered);
        if (ties <= 0)
        {
            return worse < level.Costs.Length - 1 ? Verdict.Undecided : Verdict.NoObjection;
        }

        var slopes = followsDecision ? new AnswerSlopes(level, answered) : null;
        var breach = level.Continuous.IsEmpty ? 0 : level.Inequalities.Select(each => each.BreachAt(answered)).Append(0).Max();
        var (lastCost, lastValue, lastError) = CostAlong(worse, slopes, answered, breach);
        var noWorse = lastCost.AtMost(lastValue + lastError);
        if (tree.Domain.IsIdle(noWorse))
        {
            var isNearTie = ties * Tolerances.RelaxedTie <= Tolerances.SolverFeasibility;
            return isNearTie && worse == level.Costs.Length - 1 ? Verdict.NoObjection : Verdict.Undecided;
        }

        var cases = new List<Case>();
        for (var index = 0; index < level.Inequalities.Length; index++)
        {
            var inequality = level.Inequalities[index];
            if ((slopes?.Along(inequality.Own, inequality.Seen) ?? inequality.Seen) is { IsEmpty: false } moving)
            {
                var measure = slopes is null ? seenParts[index] ??= measures.Of(moving) : measures.Of(moving);
                var (sizes, moved) = (inequality.SizesAt(answered), TermSizes.Of(moving, answered, measure.System));
                var limit = moving.ValueAt(answered) + inequality.SlackAt(answered);
                limit += measure.Step > 0 ? sizes.Error + moved.Error : 0;
                var atBoundary = level.SeesContinuous ? Math.Abs(limit - moved.Whole) : 0;
                var size = Math.Max(Math.Max(atBoundary, OwnSize(inequality, answered)), sizes.Blur);
                cases.AddIfAllowed(tree, measure.Above(limit, size, level.SeesContinuous), measure.AtMost(limit));
            }
        }

        cases.SortByEstimate();
        for (var earlier = 0; earlier < worse; earlier++)
        {
            var (cost, value, error) = CostAlong(earlier, slopes, answered, breach);
            var size = Math.Max(Math.Abs(value), Math.Abs(level.Costs[earlier].ValueAt(answered)));
            cases.AddIfAllowed(tree, cost.Negated.Above(error - value, size, level.SeesContinuous), cost.AtLeast(value - error));
        }

        cases.AddIfAllowed(tree, noWorse, noWorse);
        return Verdict.Split(cases);
    }

    private double OwnSize(Inequality inequality, double[] answered) =>
        Math.Max(TermSizes.Of(inequality.Own, answered, tree.Domain.System).Continuous, inequality.Own.UnitScale());

    /// <summary>The first cost in which the two differ, or else the last, and by how many ties the point is worse.</summary>
    private (int Index, double Ties) FirstDifference(double[] point, double[] answered)
    {
        for (var index = 0; index < level.Costs.Length; index++)
        {
            var cost = level.Costs[index];
            var (loss, tie) = (cost.ValueAt(point) - cost.ValueAt(answered), FollowerLevel.TieAt(cost, answered));
            var step = (costs[index] ??= measures.Of(cost)).Step;
            if (Math.Abs(loss) > (step > tie / 100 ? Math.Min(tie, step / 2) : tie))
            {
                return (index, loss / tie);
            }
        }

        return (level.Costs.Length - 1, 0);
    }

    /// <summary>
    /// A cost less the part by which the answer's cost moves with the decision, its value at the answer, and the rounding in
    /// that value beyond what a relaxation forgives anyway.
    /// </summary>
    private (Measure Cost, double Value, double Error) CostAlong(
        int index, AnswerSlopes? slopes, double[] answered, double breach)
    {
        var cost = level.Costs[index];
        var net = slopes is null ? cost : cost.Concat(slopes.Along(cost, []).Times(-1)).Merged();
        var measure = slopes is null ? costs[index] ??= measures.Of(cost) : measures.Of(net);
        var value = net.ValueAt(answered);
        var error = Tolerances.CutRounding * TermSizes.Of(net, answered, measure.System).Total;

        // An answer that breaks a row within the tolerance may be better than any true one.
        error += breach == 0 ? 0 : 2 * breach * cost.Where(term => measure.System[term.Variable].Step == 0)
            .Sum(term => Math.Abs(term.Coefficient) * Math.Max(1, Math.Abs(answered[term.Variable])));
        var forgiven = (Tolerances.LimitRounding * Math.Abs(value))
            + (measure.System.NoiseIn(measure.Quantity) * Math.Abs(measure.Factor));
        return (measure, value, error > forgiven || measure.Step > 0 ? error : 0);
    }
}
