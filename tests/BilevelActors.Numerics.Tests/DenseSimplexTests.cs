using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Tests;

public sealed class DenseSimplexTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Warm_solves_agree_with_glop_while_bounds_move_and_rows_come()
    {
        var seen = new HashSet<RelaxationStatus>();
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            var width = random.Next(2, 25);
            ImmutableArray<Term> Terms() =>
                Enumerable.Range(0, width).Select(j => new Term(j, random.Next(2) * random.Next(-4, 5))).Merged();
            (double Lower, double Upper) Bounds() => (
                random.Next(5) == 0 ? double.NegativeInfinity : random.Next(-4, 1),
                random.Next(5) == 0 ? double.PositiveInfinity : random.Next(1, 5) - (random.Next(9) == 0 ? 1 : 0));

            var system = new LinearSystem([.. Enumerable.Range(0, width).Select(_ => new CrispVariable("", 1, 3))], []);
            system.SetCost(Terms());
            using var dense = new DenseSimplex(system);
            using var library = new LibraryRelaxation(system, Stop);
            for (var change = 0; change < 60; change++)
            {
                var (lower, upper) = Bounds();
                if (random.Next(4) == 0)
                {
                    system.AddRow(Terms(), lower, upper, isLazy: random.Next(2) == 0);
                }
                else
                {
                    system.SetBounds(random.Next(system.Count), lower, upper);
                }

                var (status, expected) = (dense.Solve(double.PositiveInfinity), library.Solve(double.PositiveInfinity));
                Assert.Equal(expected, status);
                Assert.True(
                    status != RelaxationStatus.Optimal || Math.Abs(dense.Value - library.Value) < 1e-7,
                    $"Seed {seed}, change {change}.");
                seen.Add(status);
            }
        }

        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void A_cutoff_ends_a_solve_only_when_no_point_costs_less()
    {
        var cutOff = 0;
        foreach (var (problem, optimum) in RelaxedOptima())
        {
            using var above = new DenseSimplex(RandomProblems.SystemOf(problem));
            using var below = new DenseSimplex(RandomProblems.SystemOf(problem));

            Assert.Equal(RelaxationStatus.Optimal, above.Solve(optimum + 0.01));
            Assert.Equal(optimum, above.Value, 1e-8);
            cutOff += below.Solve(optimum - 0.01) == RelaxationStatus.Empty ? 1 : 0;
        }

        Assert.InRange(cutOff, 100, 300);
    }

    [Fact]
    public void A_reduced_cost_never_overstates_what_a_move_costs()
    {
        var compared = 0;
        foreach (var (problem, optimum) in RelaxedOptima())
        {
            using var dense = new DenseSimplex(RandomProblems.SystemOf(problem));
            dense.Solve(double.PositiveInfinity);
            foreach (var (j, variable) in problem.Variables.Index().Where(each => dense.ReducedCost(each.Index) != 0))
            {
                var middle = (variable.Lower + variable.Upper) / 2;
                var moved = problem.Variables.SetItem(j, variable with { Lower = middle, Upper = middle });
                if (LinearSolver.Solve(problem with { Variables = moved }, 0, Stop) is { Values: not null } forced)
                {
                    Assert.True(forced.Value >= optimum + (dense.ReducedCost(j) * (middle - dense.Point[j])) - 1e-8);
                    compared++;
                }
            }
        }

        Assert.True(compared > 100, $"{compared} moves were compared.");
    }

    [Fact]
    public void Beales_example_does_not_cycle()
    {
        var system = new LinearSystem(
            [.. Enumerable.Repeat(new CrispVariable("", 0, double.PositiveInfinity), 4)],
            [
                CrispRow.AtMost("", [new(0, 0.25), new(1, -8), new(2, -1), new(3, 9)], 0),
                CrispRow.AtMost("", [new(0, 0.5), new(1, -12), new(2, -0.5), new(3, 3)], 0),
                CrispRow.AtMost("", [new(2, 1)], 1),
            ]);
        system.SetCost([new(0, -0.75), new(1, 20), new(2, -0.5), new(3, 6)]);
        using var dense = new DenseSimplex(system);

        Assert.Equal(RelaxationStatus.Optimal, dense.Solve(double.PositiveInfinity));
        Assert.Equal(-1.25, dense.Value, 1e-12);
    }

    private static IEnumerable<(LinearProblem Problem, double Optimum)> RelaxedOptima() =>
        from seed in Enumerable.Range(0, 300)
        let problem = RandomProblems.Integer(seed).WithoutIntegers()
        let solution = LinearSolver.Solve(problem, 0, Stop)
        where solution.Values is not null
        select (problem, solution.Value);
}
