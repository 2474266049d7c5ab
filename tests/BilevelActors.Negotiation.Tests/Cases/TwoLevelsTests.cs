using BilevelActors.Modeling.Negotiations;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Cases;

public sealed class TwoLevelsTests
{
    private static readonly Lazy<NegotiationRecord> Printed = new(() => Table.Play("two-levels/printed.bilevel"));
    private static readonly Lazy<NegotiationRecord> Fuzzy = new(() => Table.Play("two-levels/fuzzy.bilevel"));

    [Fact]
    public void The_parties_find_the_papers_best_and_worst_values()
    {
        AssertDigits([29, 48.8621, 48.8621, 29, 55.875], Printed.Value.Ranges.Select(range => range.Best!.Value), 4);
        AssertDigits(
            [111.0484, 271.3710, 242.0417, 126.7051, 297.9194], Printed.Value.Ranges.Select(range => range.Worst!.Value), 4);
    }

    [Fact]
    public void Fuzzy_worst_values_use_the_unfavourable_cut() =>
        AssertDigits([233.52, 502.16, 382.0672, 200.6, 535.08], Fuzzy.Value.Ranges.Select(range => range.Worst!.Value), 4);

    [Theory]
    [InlineData(1, 12, 6.8333, 1.9167, 0.00820, 7.1282, 1.1795)]
    [InlineData(2, 11.5, 7, 2, 0.00814, 7.3077, 1.2308)]
    [InlineData(3, 10.5, 7.3333, 2.1667, 0.00802, 7.6667, 1.3333)]
    [InlineData(4, 10, 7.5, 2.25, 0.00795, 7.8462, 1.3846)]
    [InlineData(5, 9, 7.8333, 2.4167, 0.00780, 8.2051, 1.4872)]
    [InlineData(6, 9, 7.8333, 2.4167, 0.00780, 8.2051, 1.4872)]
    public void Each_round_has_its_plan_and_distance(
        int number, double x1, double x2, double x4, double distance, double fuzzyX2, double fuzzyX4)
    {
        var (printed, fuzzy) = (Printed.Value.Rounds[number - 1], Fuzzy.Value.Rounds[number - 1]);
        AssertDigits([x1, x2, 2, x4], printed.Result.Values("x1", "x2", "x3", "x4"), 4);
        AssertDigits([distance], [printed.Distance!.Value], 5);
        AssertDigits([x1, fuzzyX2, 2, fuzzyX4], fuzzy.Result.Values("x1", "x2", "x3", "x4"), 4);
        Assert.True(printed.Result.Verified && fuzzy.Result.Verified);
    }

    [Fact]
    public void The_first_round_has_the_papers_satisfaction() =>
        AssertDigits(
            [0.916, 0.843, 0.699, 0.406, 0.794], Printed.Value.Rounds[0].Result.Satisfaction.Select(rated => rated.Level), 3);

    [Fact]
    public void The_earlier_of_the_two_nearest_rounds_is_recommended() =>
        Assert.Equal((5, NegotiationStatus.Open), (Printed.Value.Recommended, Printed.Value.Status));

    [Fact]
    public void Max_min_lifts_the_least_satisfaction()
    {
        var rounds = Table.Play("two-levels/printed.bilevel", settings => settings with { Compare = true }).Rounds;
        var (weighted, maxMin) = (rounds[4].Result, rounds[4].Comparisons.Single(other => other.Name == "max-min").Result);
        Assert.True(maxMin.Satisfaction.Min(rated => rated.Level) >= weighted.Satisfaction.Min(rated => rated.Level) - 1e-9);
        Assert.True(maxMin.Verified);
    }
}
