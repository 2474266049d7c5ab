using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Tests;

public sealed class PropagatorTests
{
    [Fact]
    public void No_point_is_lost_on_the_way_down_a_branch_and_undoing_restores_the_bounds()
    {
        var (deduced, refuted) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 500))
        {
            var (problem, random) = (RandomProblems.Integer(seed), new Random(-seed - 1));
            var (points, system) = (Enumeration.Points(problem), RandomProblems.SystemOf(problem));
            var (domain, start) = (new LocalDomain(system), system.Copy());
            var propagator = new Propagator(domain);
            for (var depth = 0; depth < 4; depth++)
            {
                var (from, j, isUpper) = (domain.Length, random.Next(system.VariableCount), random.Next(2) == 0);
                var value = random.Next((int)system.Lower[j], (int)system.Upper[j] + 1);
                domain.Apply(new(j, isUpper, value));
                points.RemoveAll(point => isUpper ? point[j] > value : point[j] < value);
                var branched = domain.Length;
                if (!propagator.Run(from))
                {
                    Assert.Empty(points);
                    refuted++;
                    break;
                }

                deduced += domain.Length - branched;
                Assert.DoesNotContain(points, point => point.Where((x, k) => x < system.Lower[k] || x > system.Upper[k]).Any());
            }

            domain.UndoTo(0);
            Assert.Equal(start.Lower, system.Lower);
            Assert.Equal(start.Upper, system.Upper);
        }

        Assert.True(deduced > 500 && refuted > 50, $"{deduced} bounds were deduced and {refuted} nodes refuted.");
    }

    [Fact]
    public void A_branch_is_followed_along_a_chain_of_implications()
    {
        var system = new LinearSystem(
            [.. Enumerable.Repeat(new CrispVariable("", 0, 1, IsInteger: true), 5)],
            [.. Enumerable.Range(0, 4).Select(j => CrispRow.AtMost("", [new(j, 1), new(j + 1, -1)], 0))]);
        var domain = new LocalDomain(system);
        domain.Apply(new(1, IsUpper: false, 1));

        Assert.True(new Propagator(domain).Run(0));
        Assert.Equal([0, 1, 1, 1, 1], system.Lower[..5]);
    }

    [Fact]
    public void A_point_that_fits_only_in_decimal_arithmetic_is_kept()
    {
        // In doubles, 0.3 / 0.1 is just below 3.
        var system = new LinearSystem(
            [new("count", 0, 9, IsInteger: true), new("rest", 0, 1)], [CrispRow.AtMost("", [new(0, 0.1), new(1, 1)], 0.3)]);

        Assert.True(new Propagator(new(system)).Run(0));
        Assert.Equal(3, system.Upper[0]);
    }
}
