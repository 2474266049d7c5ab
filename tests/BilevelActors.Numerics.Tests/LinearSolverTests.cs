using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Tests;

public sealed class LinearSolverTests
{
    [Fact]
    public void Negligible_coefficients_do_not_make_a_problem_infeasible()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            double[] point = [.. Enumerable.Range(0, 40).Select(_ => (double)random.Next(2))];
            var rows = Enumerable
                .Range(0, 8)
                .Select(_ =>
                {
                    ImmutableArray<Term> terms =
                    [
                        .. point.Select(
                            (_, variable) => new Term(variable, (1 + random.NextDouble()) * (random.Next(30) == 0 ? 1e-13 : 1e4))
                        ),
                    ];
                    return new CrispRow("row", terms, terms.ValueAt(point) - 1, terms.ValueAt(point) + 1);
                });
            var variables = point.Select(
                (value, variable) => variable % 2 == 0 ? new CrispVariable("x", value, value) : new("x", 0, 1)
            );

            var solution = Solve(new([.. variables], [.. rows], new("cost", Sense.Minimize, [new(1, 1)])));

            Assert.True(solution.Status == SolveStatus.Optimal, $"seed {seed}: {solution.Status}");
        }
    }

    [Fact]
    public void An_almost_whole_integer_cannot_open_a_large_coefficient()
    {
        // Twenty switches are too many for plain branching. Each must be on for its amount, which 1e-8 of a switch would cover.
        var switches = Enumerable.Range(0, 20).ToList();
        var problem = new LinearProblem(
            [
                .. switches.Select(_ => new CrispVariable("on", 0, 1, IsInteger: true)),
                .. switches.Select(_ => new CrispVariable("amount", 0, 5)),
            ],
            [.. switches.Select(k => CrispRow.AtMost("link", [new(k, -1e9), new(20 + k, 1)], 0))],
            new("gain", Sense.Maximize, [.. switches.Select(k => new Term(k, -2)), .. switches.Select(k => new Term(20 + k, 1))])
        );

        Assert.Equal((SolveStatus.Optimal, 60), (Solve(problem).Status, Solve(problem).Value));
    }

    [Theory]
    [InlineData(Sense.Maximize, 3e-9)]
    [InlineData(Sense.Minimize, -3e-9)]
    public void Duals_are_in_the_objectives_own_sense_and_units(Sense sense, double cost)
    {
        var solution = Solve(new([new("x", 0, 9)], [CrispRow.AtMost("cap", [new(0, 2)], 4)], new("aim", sense, [new(0, cost)])));

        Assert.Equal(cost / 2, Assert.Single(solution.Duals!), 1e-20);
    }

    private static LinearSolution Solve(LinearProblem problem) =>
        LinearSolver.Solve(problem, 0, TestContext.Current.CancellationToken);
}
