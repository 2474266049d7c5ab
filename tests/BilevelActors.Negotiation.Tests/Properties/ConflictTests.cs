using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static System.FormattableString;
using static BilevelActors.Negotiation.Tests.Properties.RandomAlgebra;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>
/// Four followers share whole units. The test lists every plan that a protocol may propose, and judges conflicts by that.
/// </summary>
public sealed class ConflictTests
{
    private const int Followers = 4;

    [Theory]
    [InlineData(Protocol.Quota)]
    [InlineData(Protocol.GoalProgramming)]
    [InlineData(Protocol.Satisficing)]
    public void A_named_conflict_is_minimal_and_each_shift_is_the_least_that_ends_it(Protocol protocol)
    {
        var sizes = new List<int>();
        foreach (var random in Enumerable.Range(0, 40).Select(seed => new Random(seed)))
        {
            var (prices, caps, total) = (
                random.Coefficients(Followers, 1, 5), random.Coefficients(Followers, 3, 6), random.Next(5, 11));
            using var table = new Table(Model(prices, caps, total), protocol);
            var demands = Enumerable.Range(0, Followers)
                .Select(index => new Demand(
                    Invariant($"f{index}"), Invariant($"gain{index}"), DemandKind.AtLeast, random.Next(prices[index] * 5)))
                .Append(new("boss", "q0", DemandKind.AtMost, random.Next(1, 5)))
                .ToList();
            var round = table.Submit(new("1", [.. demands.Select(MoveOf)])).Rounds.Single();

            // Whoever gains from a unit uses it, so the best answers are also the joint region's best plans for these demands.
            var plans = Grid(Enumerable.Repeat<double[]>([0, 1, 2, 3, 4, 5], Followers)).FindAll(quotas => quotas.Sum() <= total);
            double ValueOf(Demand demand, double[] quotas) =>
                demand.Name == "q0" ? quotas[0]
                : demand.Name[^1] - '0' is var index ? prices[index] * Math.Min(quotas[index], caps[index])
                : 0;
            List<double[]> Honouring(IEnumerable<Demand> some) =>
                plans.FindAll(quotas =>
                    some.All(demand =>
                        demand.Kind == DemandKind.AtLeast
                            ? ValueOf(demand, quotas) >= demand.Limit
                            : ValueOf(demand, quotas) <= demand.Limit));

            Assert.Equal(Honouring(demands).Count == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal, round.Result.Status);
            var conflict = round.Conflict.Select(each => each.Demand).ToList();
            Assert.Equal(round.Result.Plan is null, Honouring(conflict).Count == 0);
            foreach (var (demand, attainable, suffices) in round.Conflict)
            {
                Assert.NotEmpty(Honouring(conflict.Except([demand])));
                Assert.Equal(Honouring(demands.Except([demand])).Count > 0, suffices);
                var values = Honouring((suffices ? demands : conflict).Except([demand]))
                    .Select(quotas => ValueOf(demand, quotas));
                Assert.Equal(demand.Kind == DemandKind.AtLeast ? values.Max() : values.Min(), attainable!.Value, 1e-6);
            }

            sizes.Add(conflict.Count);
        }

        Assert.Superset(new HashSet<int> { 0, 1, 2, 3 }, sizes.ToHashSet());
    }

    private static Move MoveOf(Demand demand) =>
        new(
            demand.Party,
            new()
            {
                Bounds =
                [
                    demand.Kind == DemandKind.AtLeast
                        ? new(demand.Name, demand.Limit, null)
                        : new(demand.Name, null, demand.Limit),
                ],
            });

    private static string Model(int[] prices, int[] caps, int total) => string.Concat(
    [
        "leader boss {",
        .. Enumerable.Range(0, Followers).Select(index => Invariant($"var q{index} integer >= 0, <= 5;")),
        Invariant($"maximize used: x0 + x1 + x2 + x3; subject to stock: q0 + q1 + q2 + q3 <= {total}; }}"),
        .. Enumerable.Range(0, Followers).Select(index => Invariant($$"""
            follower f{{index}} {
              var x{{index}} >= 0, <= {{caps[index]}};
              maximize gain{{index}}: {{prices[index]}} * x{{index}};
              subject to share{{index}}: x{{index}} <= q{{index}};
            }
            """)),
    ]);
}
