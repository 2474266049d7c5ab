using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Tests;

public sealed class ScalingTests
{
    [Fact]
    public void Geometric_scaling_undoes_odd_units_with_powers_of_two()
    {
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var problem = RandomProblems.InOddUnits(RandomProblems.Integer(seed).WithoutIntegers(), seed);

            var units = Scaling.UnitsOf(problem.Variables, problem.Rows);

            Assert.All(units, unit => Assert.True(double.IsPow2(unit)));
            foreach (var row in problem.InUnits(units).Rows.Where(row => !row.Terms.IsEmpty))
            {
                // The entries were from 1 to 7 before the odd units set them up to a million times further apart.
                var sizes = row.Terms.Select(term => Math.Abs(term.Coefficient)).ToList();
                Assert.InRange(sizes.Max() / sizes.Min(), 1, 100);
            }
        }
    }

    [Fact]
    public void Integers_keep_their_unit_and_a_parameter_plays_no_part()
    {
        ImmutableArray<CrispVariable> variables = [new("amount", 0, 1e6), new("on", 0, 1, IsInteger: true)];
        var link = CrispRow.AtMost("", [new(0, 1), new(1, -1e6)], 0);

        var units = Scaling.UnitsOf(variables, [link]);

        Assert.Equal((true, 1), (units[0] > 1e4, units[1]));
        Assert.Equal(units, Scaling.UnitsOf(variables, [link with { Terms = link.Terms.Add(new(2, 1e-9)) }]));
    }

    [Fact]
    public void Only_a_continuous_column_of_large_entries_is_scaled_for_a_back_end() => Assert.Equal(
        [1.0 / 512, 1, 1, 1],
        Scaling.UnitsOfLargeColumns(
            [new("large", 0, 1), new("mixed", 0, 1), new("whole", 0, 1, IsInteger: true), new("unused", 0, 1)],
            [
                CrispRow.AtMost("", [new(0, 1000), new(1, 1000), new(2, 1000)], 1),
                CrispRow.AtMost("", [new(0, -1e6), new(1, 2)], 1),
            ]));
}
