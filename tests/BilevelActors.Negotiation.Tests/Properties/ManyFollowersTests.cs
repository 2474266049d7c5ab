using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static System.FormattableString;

namespace BilevelActors.Negotiation.Tests.Properties;

/// <summary>
/// Talks among enough followers for the rows to be priced. Farms share a river, and each earns its price for every unit up to its
/// capacity, so the right answers follow from a line or two of arithmetic.
/// </summary>
public sealed class ManyFollowersTests
{
    private const int Farms = 60;
    private const double River = 150;

    [Theory]
    [InlineData("<=", "")]
    [InlineData("=", "")]
    [InlineData("<=", "integer")]
    public void Ranges_are_proved_and_a_compromise_is_within_its_own_bound_of_the_best(string relation, string kind)
    {
        using var table = new Table(Model(relation, kind), Protocol.Quota);
        var round = table.Submit(ListedModel.Stating("1", Floors(0.8))).Rounds.Single();
        Assert.All(table.Record.Ranges.Skip(1).Index(), each =>
            Assert.Equal(
                (Price(each.Index) * Capacity(each.Index), 0, false), (each.Item.Best, each.Item.Worst, each.Item.IsEstimated)));

        double Needed(double share) =>
            Enumerable.Range(0, Farms)
                .Sum(farm => kind == "" ? share * Capacity(farm) : Math.Ceiling((share * Capacity(farm)) - 1e-9));
        var best = 0.8 - Largest(share => Needed(share) <= River);
        var (result, shortfall) = round.Compromise!;
        Assert.True(result.Verified);
        Assert.InRange(result.Bound!.Value, 0, best + 1e-7);
        Assert.InRange(shortfall, best - 1e-7, best + 1e-4);
        Assert.Equal(shortfall - result.Bound.Value <= 1e-6, result.Status == SolveStatus.Optimal);

        var named = round.Conflict.Select(each => int.Parse(each.Demand.Party[1..], null)).ToList();
        Assert.InRange(
            named.Sum(farm => kind == "" ? 0.8 * Capacity(farm) : Math.Ceiling(0.8 * Capacity(farm))), River + 1e-6, River + 30);
        Assert.Contains("may not be minimal", round.Result.Notes[0], StringComparison.Ordinal);
        Assert.Equal("They press on river.", round.Result.Notes[1]);
    }

    [Fact]
    public void One_impossible_demand_is_named_alone_and_costs_the_others_nothing()
    {
        using var table = new Table(Model("<=", ""), Protocol.Quota);
        List<Demand> demands = [.. Floors(0.2).Skip(1), Floors(1.5).First()];
        var round = table.Submit(ListedModel.Stating("1", demands)).Rounds.Single();

        Assert.Equal(new(demands[^1], Price(0) * Capacity(0), Suffices: true), round.Conflict.Single());
        Assert.Equal("No plan honours this demand.", round.Result.Notes.Single());
        Assert.Equal(0.5, round.Compromise!.Shortfall, 1e-7);
        Assert.Equal(0.5, round.Compromise.Demands.Sum(each => each.Shortfall), 1e-7);
        Assert.Equal(River, round.Compromise.Result.Plan!["used"].Value, 1e-3);
    }

    /// <summary>
    /// The agency gains whoever gets the water, so Nash gives equal amounts up to the capacities, and the sum the small farms.
    /// </summary>
    [Fact]
    public void The_three_points_are_those_of_the_formulas()
    {
        var capacities = Enumerable.Range(0, Farms).Select(Capacity).Order().ToList();
        var amount = River * Largest(share => capacities.Sum(capacity => Math.Min(capacity, share * River)) <= River);
        var served = capacities.Select((capacity, index) => Math.Clamp((River - capacities.Take(index).Sum()) / capacity, 0, 1));
        double[] expected =
        [
            Math.Exp(capacities.Sum(capacity => Math.Log(Math.Min(1, amount / capacity))) / (Farms + 1)),
            River / capacities.Sum(),
            1 + served.Sum(),
        ];

        using var table = new Table(ModelSource.FromText(Model("<=", "")), new(Protocol.Mediated) { Compare = true });
        var round = table.Say();
        foreach (var (score, point) in expected.Zip(table.Record.Points))
        {
            Assert.InRange(point.Score, score - (1e-4 * Math.Max(1, score)), score + 1e-7);
            Assert.InRange(point.Bound!.Value, score - 1e-7, double.MaxValue);
        }

        Assert.Equal((SolveStatus.Optimal, 2), (round.Result.Status, round.Comparisons.Length));
        Assert.Equal(expected[0], round.Score!.Value, 1e-6);
    }

    /// <summary>Water comes in pairs of units, so 301 cannot be used exactly, although prices cannot tell.</summary>
    [Fact]
    public void Demands_that_only_branching_could_refute_get_a_compromise_and_no_claim_of_a_conflict()
    {
        using var table = new Table(
            """
            set farms = 1..210;
            leader agency {
              var pairs[i in farms] integer >= 0, <= 2;
              maximize used: sum(i in farms) water[i];
              subject to river: sum(i in farms) 2 * pairs[i] <= 301;
            }
            follower farm[i in farms] {
              var water[i] >= 0;
              maximize crop[i]: water[i];
              subject to permit[i]: water[i] <= 2 * pairs[i];
            }
            """,
            Protocol.Quota);
        var round = table.Say("agency: {bounds: {used: [301, null]}}");

        Assert.Equal((SolveStatus.Stopped, 0, true), (round.Result.Status, round.Conflict.Length, round.Proposal!.Verified));
        Assert.Equal(1.0 / 300, round.Compromise!.Shortfall, 1e-9);
    }

    /// <summary>
    /// One permit holds for all farms. Each starts its pump at another size of it, and the later ones lose by a large one.
    /// </summary>
    [Theory]
    [InlineData(Protocol.Quota)]
    [InlineData(Protocol.Mediated)]
    public void A_quota_that_many_share_has_true_ranges_points_and_a_compromise(Protocol protocol)
    {
        var model = ModelSource.FromText(
            """
            set farms = 1..60;
            leader agency {
              var permit >= 0, <= 10;
              maximize used: sum(i in farms) water[i];
            }
            follower farm[i in farms] {
              var water[i] >= 0;
              var pump[i] binary;
              maximize crop[i]: 2 * water[i] - (1 + i / 10) * pump[i] - (i - 1) / 20 * permit;
              subject to allowed[i]: water[i] <= permit;
              subject to pumped[i]: water[i] <= 10 * pump[i];
            }
            """);
        using var table = new Table(model, new(protocol) { Options = new() { Gap = 1e-4 } });
        table.Say();
        var round = table.Say("{'farm[1]': {bounds: {'crop[1]': [14.9, null]}}, 'farm[60]': {bounds: {'crop[60]': [-9, null]}}}");

        // The permit must be 8 for one and at most 40/19 for the other. Their ranges are 18.9 and 16.5 wide.
        Assert.DoesNotContain(table.Record.Ranges, range => range.IsEstimated);
        Assert.Equal(3, table.Record.Points.Length);
        Assert.True(table.Record.Points[0].Score > 0);
        Assert.Equal((8 - (40.0 / 19)) / ((18.9 / 2) + (16.5 / 0.95)), round.Compromise!.Shortfall, 1e-6);
        Assert.Equal(["crop[1]", "crop[60]"], round.Conflict.Select(each => each.Demand.Name).Order());
        Assert.DoesNotContain(round.Result.Notes, note => note.Contains("farm[", StringComparison.Ordinal));
    }

    [Fact]
    public void A_hundred_plants_concede_to_an_agreement_with_a_plan_in_every_round()
    {
        using var folder = new ScratchFolder();
        using var table = new Table(
            ModelSource.FromFile(ManyPlants.Write(folder.PathOf("plants"), 100)),
            new(Protocol.Quota)
            {
                Options = new() { Objective = "tax", Gap = 1e-4 },
                Seats = [new("*", new(PolicyKind.Concede) { Reservation = new(0, IsShare: true), Deadline = 5 })],
            });

        var record = table.Record;
        Assert.Equal(NegotiationStatus.Agreed, record.Status);
        Assert.InRange(record.Rounds.Count(round => round.Compromise is not null), 1, 4);
        Assert.All(record.Rounds, round => Assert.True(round.Proposal!.Verified));
        Assert.DoesNotContain(record.Ranges, range => range.IsEstimated);
        foreach (var plan in record.Rounds.Select(round => round.Proposal!.Plan!))
        {
            Assert.All(record.Ranges.Skip(3), range =>
                Assert.InRange(
                    (plan[range.Objective].Value - range.Worst!.Value) / (range.Best - range.Worst)!.Value, -1e-4, 1 + 1e-4));
        }
    }

    private static double Price(int farm) => 2 + (farm % 7);

    private static double Capacity(int farm) => 2 + (farm * 3 % 8);

    private static double Largest(Predicate<double> holds)
    {
        var (low, high) = (0.0, 1.0);
        while (high - low > 1e-12)
        {
            (low, high) = holds((low + high) / 2) ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return low;
    }

    private static IEnumerable<Demand> Floors(double share) => Enumerable.Range(0, Farms).Select(farm =>
        new Demand(Invariant($"f{farm}"), Invariant($"g{farm}"), DemandKind.AtLeast, share * Price(farm) * Capacity(farm)));

    private static string Model(string relation, string kind)
    {
        static string Total(string name) =>
            string.Join(" + ", Enumerable.Range(0, Farms).Select(farm => Invariant($"{name}{farm}")));
        return string.Concat(
        [
            "leader agency {",
            .. Enumerable.Range(0, Farms).Select(farm => Invariant($"var q{farm} {kind} >= 0, <= 10;")),
            Invariant($"maximize used: {Total("x")}; subject to river: {Total("q")} {relation} {River}; }}"),
            .. Enumerable.Range(0, Farms).Select(farm => Invariant($$"""
                follower f{{farm}} {
                  var x{{farm}} >= 0, <= {{Capacity(farm)}};
                  maximize g{{farm}}: {{Price(farm)}} * x{{farm}};
                  subject to r{{farm}}: x{{farm}} <= q{{farm}};
                }
                """)),
        ]);
    }
}
