using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Checking;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics.Tests;

public sealed class CheckedClaimTests
{
    private const double Endless = double.PositiveInfinity;

    /// <summary>The most of x + y is 5, at (3, 2), where the row's dual is 1/2.</summary>
    private static readonly LinearProblem Small = new(
        [new("x", 0, 3), new("y", 0, Endless)],
        [CrispRow.AtMost("row", [new(0, 1), new(1, 2)], 7)],
        new("gain", Sense.Maximize, [new(0, 1), new(1, 1)]));

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(3, 2, 0.5, SolveStatus.Optimal, 5)]
    [InlineData(3, 1, 0.5, SolveStatus.Feasible, 5)]
    [InlineData(3, 2, 1, SolveStatus.Feasible, 7)]
    [InlineData(3, 2, 0.4, SolveStatus.Feasible, Endless)]
    [InlineData(3, 2, -1, SolveStatus.Feasible, Endless)]
    public void A_claimed_optimum_gets_the_bound_that_its_duals_prove(
        double x, double y, double dual, SolveStatus status, double bound)
    {
        using var certificates = new Certificates(Small);

        var judged = certificates.OfOptimum(new(SolveStatus.Optimal, [x, y], x + y, x + y, [dual]))!;

        Assert.Equal(status, judged.Status);
        Assert.Equal(bound, judged.Bound, 1e-12);
    }

    [Fact]
    public void False_claims_have_no_certificate_and_true_ones_do()
    {
        using var certificates = new Certificates(Small);
        (bool, bool) Proofs() => (
            certificates.ProveInfeasibility(Tolerances.Roundoff, Stop),
            certificates.ProveUnboundedness(Tolerances.Roundoff, Stop));
        Assert.Null(certificates.OfOptimum(new(SolveStatus.Optimal, [3, 2.001], 5.001, 5.001, [0.5])));
        Assert.Equal((false, false), Proofs());

        certificates.AddRow(CrispRow.AtLeast("more", [new(0, 1), new(1, 1)], 5.001));
        Assert.Equal((true, false), Proofs());

        certificates.SetRowBounds(0, 0, Endless);
        Assert.Equal((false, true), Proofs());
    }

    [Fact]
    public void Linear_programs_in_extreme_units_with_idle_bounds_get_the_exact_verdict()
    {
        var seen = new HashSet<SolveStatus>();
        foreach (var seed in Enumerable.Range(0, 1000))
        {
            var (random, plain) = (new Random(seed), RandomProblems.Integer(seed).WithoutIntegers());
            var opened = plain with
            {
                Variables =
                    [.. plain.Variables.Select(each => each with { Upper = random.GetItems([each.Upper, 1e12, Endless], 1)[0] })],
            };
            var problem = opened.InUnits([.. plain.Variables.Select(_ => Math.Pow(10, random.Next(-4, 8)))]);
            var exact = RationalSolver.TrySolve(opened, RationalSolver.UsualBudget, Stop)!;

            using var program = LinearSolver.Load(problem);
            var solution = program.Solve(cancellation: Stop);

            Assert.Equal((seed, exact.Status), (seed, solution.Status));
            Assert.Equal(exact.Value, solution.Value, exact.Values is null ? 0 : 1e-6 * Math.Max(1, Math.Abs(exact.Value)));
            seen.Add(solution.Status);
        }

        Assert.Equal(3, seen.Count);
    }

    /// <summary>
    /// Two rows meet only at x = 1 / (1 - slope). The unrelated switches make the problem too large to confirm.
    /// </summary>
    [Theory]
    [InlineData(0.999999999, true, Endless, 1e9)]
    [InlineData(0.999999999, true, 1e12, 1e9)]
    [InlineData(0.999999999999, false, Endless, 1e12)]
    public void Rows_that_are_nearly_parallel_still_meet(double slope, bool isInteger, double upper, double least)
    {
        var switches = Enumerable.Range(2, 320).ToList();
        var problem = new LinearProblem(
            [new("x", 0, upper), new("y", 0, upper), .. switches.Select(_ => new CrispVariable("on", 0, 1, isInteger))],
            [
                CrispRow.AtLeast("ahead", [new(0, 1), new(1, -1)], 1),
                CrispRow.AtLeast("close", [new(0, -slope), new(1, 1)], 0),
                .. switches.Skip(1).Select(k => CrispRow.AtMost("apart", [new(k - 1, 1), new(k, 1)], 1)),
            ],
            new("cost", Sense.Minimize, [new(0, 1), .. switches.Select(k => new Term(k, 1))]));

        var solution = LinearSolver.Solve(problem, 1e-6, Stop);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(least, solution.Value, 1e-6 * least);
    }

    /// <summary>Too many projects for rationals or plain branching, so the proof is SCIP's, in other units.</summary>
    [Theory]
    [InlineData(1e7, Endless)]
    [InlineData(1, 1e12)]
    [InlineData(1e9, 1e15)]
    public void A_large_knapsack_has_the_same_optimum_in_any_money(double money, double idle)
    {
        const int Projects = 300;
        var random = new Random(3);
        var costs = Enumerable.Range(0, Projects).Select(_ => random.Next(20, 200)).ToList();
        var (gains, budget) = (costs.ConvertAll(cost => cost + random.Next(30)), costs.Sum() / 2);
        var best = new int[budget + 1];
        foreach (var (cost, gain) in costs.Zip(gains))
        {
            for (var left = budget; left >= cost; left--)
            {
                best[left] = Math.Max(best[left], best[left - cost] + gain);
            }
        }

        // Each project has a row of its own, which makes the problem too large to confirm.
        var problem = new LinearProblem(
            [
                .. costs.Select(_ => new CrispVariable("build", 0, 1, IsInteger: true)),
                .. costs.Select(_ => new CrispVariable("spend", 0, idle)),
            ],
            [
                .. costs.Select((cost, k) => CrispRow.AtMost("cost", [new(k, cost * money), new(Projects + k, -1)], 0)),
                CrispRow.AtMost("budget", [.. costs.Select((_, k) => new Term(Projects + k, 1))], budget * money),
            ],
            new("gain", Sense.Maximize, [.. gains.Select((gain, k) => new Term(k, gain * money))]));

        var solution = LinearSolver.Solve(problem, 1e-6, Stop);

        Assert.Equal((SolveStatus.Optimal, best[budget] * money), (solution.Status, solution.Value));
    }
}
