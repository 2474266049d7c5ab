using BilevelActors.Modeling;
using BilevelActors.Numerics.Branching;

namespace BilevelActors.Numerics.Tests;

public sealed class SearchTreeTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void The_optimum_lies_between_bound_and_incumbent_after_every_node()
    {
        long nodes = 0;
        foreach (var problem in Enumerable.Range(0, 300).Select(RandomProblems.Integer))
        {
            var least = Enumeration.LeastCost(problem);
            using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 0, Stop);
            for (; tree.Run(rule: null, 1) is null; nodes++)
            {
                Assert.InRange(least, tree.Bound, tree.Best.Cost);
            }

            Assert.Equal((least, least), (tree.Bound, tree.Best.Cost));
        }

        Assert.True(nodes > 600, $"Only {nodes} nodes were searched.");
    }

    [Fact]
    public void An_allowance_costs_no_more_than_itself_and_leaves_the_bound_true()
    {
        foreach (var problem in Enumerable.Range(0, 300).Select(RandomProblems.Integer))
        {
            var least = Enumeration.LeastCost(problem);
            using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 5, Stop);

            tree.Run(rule: null, long.MaxValue);

            Assert.InRange(tree.Best.Cost, least, least + 5);
            Assert.InRange(tree.Bound, tree.Best.Cost - 5, least);
        }
    }

    [Fact]
    public void A_rules_splits_lose_no_point_that_it_accepts()
    {
        var changed = 0;
        foreach (var problem in Enumerable.Range(0, 300).Select(RandomProblems.Integer))
        {
            var least = Enumeration.Points(problem).Where(point => point[0] % 2 == 0)
                .Select(point => problem.Objective.ValueAt(point)).Append(double.PositiveInfinity).Min();
            using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 0, Stop);

            var status = tree.Run(new FirstIsEven(), long.MaxValue);

            Assert.Equal(double.IsFinite(least) ? SolveStatus.Optimal : SolveStatus.Infeasible, status);
            Assert.Equal(least, tree.Best.Cost);
            changed += least > Enumeration.LeastCost(problem) ? 1 : 0;
        }

        Assert.True(changed > 50, $"The rule changed only {changed} optima.");
    }

    [Fact]
    public void A_node_that_no_one_can_decide_is_never_called_empty()
    {
        var problem = new LinearProblem([new("x", 0, double.PositiveInfinity, true)], [], new("", Sense.Minimize, [new(0, -1)]));
        using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 0, Stop);

        Assert.Equal(SolveStatus.Stopped, tree.Run(rule: null, long.MaxValue));
        Assert.Equal((true, double.NegativeInfinity), (tree.HasUndecided, tree.Bound));
    }

    [Fact]
    public void A_stop_keeps_the_solution_in_hand()
    {
        var problem = new LinearProblem([new("x", 0, 3, true)], [], new("", Sense.Minimize, [new(0, -1)]));
        using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 0, new CancellationToken(canceled: true));
        tree.Best.Offer([1]);

        Assert.Equal((SolveStatus.Feasible, -1), (tree.Run(rule: null, long.MaxValue), tree.Best.Cost));
        Assert.True(tree.Bound <= -3);
    }

    private sealed class FirstIsEven : IBranchingRule
    {
        public bool ComesFirst(int variable) => variable == 0;

        public Verdict Examine(double[] point, bool isWhole)
        {
            var below = new BoundChange(0, IsUpper: true, point[0] - 1);
            var above = new BoundChange(0, IsUpper: false, point[0] + 1);
            return isWhole && point[0] % 2 != 0 ? Verdict.Split([new(below, above), new(above, below)]) : Verdict.NoObjection;
        }

        public Verdict ExamineUnbounded() => Verdict.Undecided;
    }
}
