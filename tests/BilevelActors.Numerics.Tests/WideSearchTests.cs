using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Tests;

/// <summary>The relaxations and the tree on numbers that floating point handles badly.</summary>
public sealed class WideSearchTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void No_multipliers_prove_more_than_the_optimum()
    {
        var finite = 0;
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var (problem, random) = (RandomProblems.Integer(seed).WithoutIntegers(), new Random(seed));
            var (system, point) = (RandomProblems.SystemOf(problem), new double[problem.Variables.Length]);
            var certificate = new DualCertificate(system);
            for (var row = system.VariableCount; row < system.Count; row++)
            {
                certificate.Add(row, (4 * random.NextDouble()) - 2);
            }

            if (Exactly(problem) is { Values: not null } best)
            {
                var (bound, _) = certificate.BoundOnCost(point);
                Assert.True(bound <= best.Value + 1e-12 && !certificate.ProvesEmpty(point), $"Seed {seed}.");
                finite += double.IsFinite(bound) ? 1 : 0;
            }
        }

        Assert.InRange(finite, 100, 300);
    }

    [Fact]
    public void The_relaxation_in_rationals_agrees_with_the_dense_one_when_variables_are_fixed_and_rows_added()
    {
        var seen = new HashSet<RelaxationStatus>();
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var (system, random) = (RandomProblems.SystemOf(RandomProblems.Mixed(seed)), new Random(seed));
            using var exact = new RationalRelaxation(system, ([.. system.Lower], [.. system.Upper]), Stop);
            using var dense = new DenseSimplex(system);
            system.SetBounds(0, 1, 1);
            system.AddRow(RandomProblems.Terms(random, system.VariableCount).Times(1 / 3.0), -2, 1);

            var status = dense.Solve(double.PositiveInfinity);

            Assert.Equal(status, exact.Solve(double.PositiveInfinity));
            Assert.True(status != RelaxationStatus.Optimal || Math.Abs(dense.Value - exact.Value) < 1e-9, $"Seed {seed}.");
            seen.Add(status);
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void Trees_with_big_m_rows_and_idle_bounds_agree_with_exact_arithmetic()
    {
        var solved = 0;
        foreach (var seed in Enumerable.Range(0, 400))
        {
            var (plain, random) = (RandomProblems.InOddUnits(RandomProblems.Mixed(seed), seed), new Random(seed));
            var (count, big, own) = (plain.Variables.Length, Math.Pow(10, random.Next(6, 10)), plain.Variables[1]);
            var problem = new LinearProblem(
                plain.Variables.SetItem(1, own with { Lower = -1e12, Upper = 1e12 }).Add(new("", 0, 1, IsInteger: true)),
                [
                    .. plain.Rows,
                    new("", [new(1, 1)], own.Lower, own.Upper),
                    CrispRow.AtMost("", [new(1, 1), new(count, -big)], 0),
                ],
                plain.Objective with { Terms = plain.Objective.Terms.Add(new(count, random.Next(1, 5))) });
            using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 0, Stop);

            var (status, exact) = (tree.Run(rule: null, long.MaxValue), Exactly(problem));

            Assert.Equal(exact.Status, status);
            Assert.True(exact.Values is null || Math.Abs(exact.Value - tree.Best.Cost) < 1e-8, $"Seed {seed}.");
            solved += exact.Values is null ? 0 : 1;
        }

        Assert.InRange(solved, 200, 400);
    }

    [Fact]
    public void A_big_m_on_an_integer_forgives_no_breach()
    {
        var problem = new LinearProblem(
            [new("quota", 3.005, 10), new("label", 0, 1, IsInteger: true)],
            [CrispRow.AtMost("", [new(0, 1), new(1, 1e9)], 1e9 + 3)],
            new("", Sense.Minimize, [new(1, -1)]));
        using var tree = new SearchTree(RandomProblems.SystemOf(problem), _ => 0, Stop);

        Assert.Equal((SolveStatus.Optimal, 0), (tree.Run(rule: null, long.MaxValue), tree.Best.Cost));
        Assert.Equal(0, Lattice.Floor(1e7 - 0.005, step: 1e7));
    }

    [Fact]
    public void A_tie_ends_at_its_near_corner()
    {
        var problem = new LinearProblem(
            [new("bought", 0, 1e10), new("sold", 0, 1e10)],
            [CrispRow.AtMost("", [new(0, -1), new(1, 1)], 107.2)],
            new("", Sense.Minimize, [new(0, 0.3), new(1, -0.3)]));
        using var dense = new DenseSimplex(RandomProblems.SystemOf(problem));

        Assert.Equal(RelaxationStatus.Optimal, dense.Solve(double.PositiveInfinity));
        Assert.Equal([0, 107.2], dense.Point);
    }

    [Theory]
    [InlineData(0, 0, SolveStatus.Infeasible, double.PositiveInfinity)]
    [InlineData(1e-7, 0, SolveStatus.Stopped, 1)]
    [InlineData(0, 800, SolveStatus.Infeasible, double.PositiveInfinity)]
    [InlineData(1e-7, 800, SolveStatus.Stopped, 1)]
    public void A_case_that_only_its_margin_makes_empty_keeps_its_bound(double width, int chain, SolveStatus status, double bound)
    {
        var above = new BoundChange(0, IsUpper: false, 1 + (double)1e-6f, Margin: 1e-6f);
        using var tree = TreeUpTo(1 + width, chain);

        Assert.Equal(status, tree.Run(new Rule(() => Verdict.Split([new(above, above)])), long.MaxValue));
        Assert.Equal(bound, tree.Bound, 1e-12);
    }

    [Fact]
    public void A_split_that_keeps_its_point_ends_undecided()
    {
        var idle = new BoundChange(0, IsUpper: false, 0);
        using var tree = TreeUpTo(1);

        Assert.Equal(SolveStatus.Stopped, tree.Run(new Rule(() => Verdict.Split([new(idle, idle), new(idle, idle)])), 100));
        Assert.Equal((1, 0), (tree.Nodes, tree.Bound));
    }

    [Fact]
    public void Trouble_in_the_rule_keeps_the_solution_in_hand_and_the_bound()
    {
        using var tree = TreeUpTo(1);
        tree.Best.Offer([1, 0]);

        Assert.Equal(SolveStatus.Feasible, tree.Run(new Rule(() => throw new NumericalTroubleException()), 100));
        Assert.Equal((1, 0), (tree.Best.Cost, tree.Bound));
    }

    private static LinearSolution Exactly(LinearProblem problem) =>
        RationalSolver.TrySolve(problem, RationalSolver.UsualBudget, Stop)!;

    /// <summary>Minimises the first of two variables that share a limit. A long chain beside them leaves only GLOP.</summary>
    private static SearchTree TreeUpTo(double limit, int chain = 0) => new(
        RandomProblems.SystemOf(new(
            [.. Enumerable.Repeat(new CrispVariable("", 0, 5), 2 + chain)],
            [.. Enumerable.Range(0, 1 + chain).Select(j => CrispRow.AtMost("", [new(j, 1), new(j + 1, 1)], limit))],
            new("", Sense.Minimize, [new(0, 1)]))),
        _ => 0,
        Stop);

    private sealed class Rule(Func<Verdict> verdict) : IBranchingRule
    {
        public bool ComesFirst(int variable) => false;

        public Verdict Examine(double[] point, bool isWhole) => verdict();

        public Verdict ExamineUnbounded() => Verdict.Undecided;
    }
}
