using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Parametric;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics.Tests;

public sealed class ParametricTableauTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sweep_agrees_with_glop_at_each_value_of_the_parameter(bool inOddUnits) => AssertSweeps<Floating>(inOddUnits);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void So_does_a_sweep_in_rationals(bool inOddUnits) => AssertSweeps<Rational>(inOddUnits);

    [Fact]
    public void A_cost_that_falls_for_ever_has_no_tableau()
    {
        var problem = new ParametricProblem(
            [new("x", 0, double.PositiveInfinity)],
            [CrispRow.AtLeast("", [new(0, 1), new(1, -1)], 0)],
            [new("", Sense.Maximize, [new(0, 1)])]);

        Assert.Null(ParametricTableau<Floating>.Start(problem, 1, new(long.MaxValue, Stop)));
    }

    private static void AssertSweeps<T>(bool inOddUnits)
        where T : struct, IScalar<T>
    {
        var (breakpoints, empty) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var (plain, random) = (RandomProblems.Integer(seed).WithoutIntegers(), new Random(-seed - 1));
            var width = plain.Variables.Length;

            // The first objective leaves many ties for the second to break.
            CrispObjective[] objectives = [new("", Sense.Maximize, [new(0, 1), new(1, 1)]), plain.Objective];
            double[] rates = [.. plain.Rows.Select(_ => (double)random.Next(-2, 3))];
            double[] units = [.. plain.Variables.Select(_ => inOddUnits ? Math.Pow(10, random.Next(-3, 4)) : 1)];
            var scaled = plain.InUnits(units);
            var problem = new ParametricProblem(
                scaled.Variables,
                [.. scaled.Rows.Zip(rates, (row, rate) => row with { Terms = row.Terms.Add(new(width, rate)).Merged() })],
                [.. objectives.Select(objective => (plain with { Objective = objective }).InUnits(units).Objective)]);

            var lines = ParametricTableau<T>.Start(problem, 1, new(long.MaxValue, Stop))!.Sweep(-6, 6);

            breakpoints += Math.Max(0, lines.Count - 1);
            foreach (var at in Enumerable.Range(0, 8).Select(_ => (12 * random.NextDouble()) - 6))
            {
                var rows = plain.Rows
                    .Zip(rates, (row, rate) => new CrispRow("", row.Terms, row.Lower - (rate * at), row.Upper - (rate * at)));
                var expected = LinearSolver.SolveInTurn(plain with { Rows = [.. rows] }, objectives, Stop).Last().Values;
                var line = lines.Find(each => each.From.ToDouble() <= at && at <= each.To.ToDouble());
                Assert.Equal((seed, expected is null), (seed, line is null));
                if (line is null)
                {
                    empty++;
                    continue;
                }

                double[] point = [.. units.Select((unit, j) => unit * line.ValueAt(j, T.From(at)).ToDouble())];
                Assert.All(rows, row => Assert.Null(row.ViolationAt(point, [], Tolerances.Feasibility)));
                Assert.All(objectives, objective => Assert.Equal(objective.ValueAt(expected), objective.ValueAt(point), 1e-7));
            }
        }

        Assert.True(breakpoints > 100 && empty > 50, $"{breakpoints} breakpoints, and {empty} values with no point.");
    }
}
