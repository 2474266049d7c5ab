using static BilevelActors.Uncertainty.Uncertain;

namespace BilevelActors.Uncertainty.Tests.Numbers;

public class NumberTests
{
    [Fact]
    public void A_trapezoid_has_straight_sides()
    {
        var number = Trap(1, 3, 4, 8);

        Assert.Equal([new(1, 8), new(2, 6), new Interval(3, 4)], [number.Cut(0), number.Cut(0.5), number.Cut(1)]);
        Assert.Equal([0, 0, 0.5, 1, 0.25, 0], ((double[])[0, 1, 2, 3.5, 7, 9]).Select(number.Membership));
        Assert.Equal(4, number.Expectation);
    }

    [Fact]
    public void A_side_of_no_width_is_fully_possible_at_its_corner() =>
        Assert.Equal([1, 1, 1], [Tri(2, 2, 3).Membership(2), Tri(2, 2, 2).Membership(2), Curved(1, 2, 2, 2, 3).Membership(2)]);

    [Theory]
    [InlineData(1, 0.125)]
    [InlineData(3, 0.875)]
    [InlineData(6, 0.9375)]
    [InlineData(10, 0.0625)]
    public void Curved_has_the_published_membership_in_each_of_its_four_pieces(double value, double membership)
    {
        var number = Curved(0, 4, 12, 2, 3);

        Assert.Equal(membership, number.Membership(value), 12);
        Assert.Equal(value, value < 4 ? number.Cut(membership).Low : number.Cut(membership).High, 12);
    }

    [Fact]
    public void Curved_with_both_exponents_one_is_a_triangle() => Assert.All(
        Enumerable.Range(0, 9), eighths =>
            Assert.Equal(Tri(1, 2, 5).Cut(eighths / 8.0), Curved(1, 2, 5, 1, 1).Cut(eighths / 8.0)));

    public static TheoryData<string> Shapes => [.. ShapeByName.Keys];

    private static Dictionary<string, UncertainNumber> ShapeByName { get; } = new()
    {
        ["curved"] = Curved(0, 4, 12, 0.5, 3),
        ["positive product"] = Tri(1, 2, 4) * Trap(2, 3, 5, 9),
        ["product across zero"] = Tri(-3, 1, 2) * Tri(-1, 2, 7),
        ["curved product"] = Curved(1, 2, 4, 5, 0.3) * Curved(1, 3, 4, 2, 2),
        ["product of three"] = Tri(1, 2, 3) * (Tri(1, 2, 5) - 4) * Tri(0, 1, 3),
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_expected_interval_is_the_integral_of_the_cuts(string shape)
    {
        const int Steps = 200_000;
        var number = ShapeByName[shape];
        var cuts = Enumerable.Range(0, Steps).Select(step => number.CutsAt((step + 0.5) / Steps).LowEnd).ToList();

        Assert.Equal(cuts.Average(cut => cut.Low), number.ExpectedCuts.LowEnd.Low, 1e-6);
        Assert.Equal(cuts.Average(cut => cut.High), number.ExpectedCuts.LowEnd.High, 1e-6);
    }

    [Fact]
    public void A_product_goes_cut_by_cut()
    {
        var product = (Tri(-3, 1, 2) * Tri(1, 2, 4)).AsFuzzy(IntervalEnd.Low);

        Assert.Equal([new(-12, 8), new(-3, 4.5), new Interval(2, 2)], [product.Cut(0), product.Cut(0.5), product.Cut(1)]);
        Assert.Equal(0.5, product.Membership(4.5), 9);
        Assert.Equal([1, 0], [product.Membership(2), product.Membership(8.1)]);
    }

    [Fact]
    public void A_product_of_intervals_takes_the_extremes_of_the_four_products() =>
        Assert.Equal(new EndCuts(new(-10, -10), new(15, 15)), (Interval(-2, 3) * Interval(4, 5)).CutsAt(0));

    [Fact]
    public void Negating_an_interval_swaps_its_fuzzy_ends() =>
        Assert.Equal(new EndCuts(new(-7, -4), new(-3, -1)), (-Interval(Tri(1, 2, 3), Tri(4, 5, 7))).CutsAt(0));

    [Fact]
    public void One_object_is_one_quantity_and_two_are_independent()
    {
        var price = Tri(1, 2, 4);

        Assert.Equal("0.7 * tri(1, 2, 4)", (price - (0.3 * price)).ToString());
        Assert.Equal(new Interval(-3, 3), (price - Tri(1, 2, 4)).CutsAt(0).LowEnd);
    }

    [Fact]
    public void A_long_sum_merges_the_numbers_that_it_repeats()
    {
        UncertainNumber[] numbers = [.. Enumerable.Range(0, 20).Select(k => Tri(k, k, k + 1))];

        var left = numbers.Aggregate((sum, next) => sum + next) - numbers[..19].Aggregate((sum, next) => sum + next);

        Assert.Equal("tri(19, 19, 20)", left.ToString());
    }

    [Fact]
    public void Random_numbers_have_their_quantiles_and_means()
    {
        Assert.Equal(10 + (2 * 1.6448536269514722), Normal(10, 2).Quantile(0.95), 12);
        Assert.Equal([10, 3, 4], [Normal(10, 0).Quantile(1), Uniform(2, 6).Quantile(0.25), Uniform(2, 6).Expectation]);
        Assert.Equal(10.25, Tri(8, Normal(10, 4), 13).Expectation);
        Assert.Equal(6.75, (Normal(3, 1) * Tri(1, 2, 4)).Expectation, 12);
    }

    [Fact]
    public void Cuts_follow_the_outcomes_of_random_parts()
    {
        var peak = Normal(10, 1);
        var number = Tri(8, peak, 14) + Uniform(0, 2);

        Assert.Equal(2, number.RandomParts().Count());
        Assert.Equal(new Interval(10.5, 13.5), number.CutsAt(0.5, random => random == peak ? 12 : 0.5).LowEnd);
    }

    [Fact]
    public void Bad_arguments_are_refused_with_their_values()
    {
        var normal = Normal(1, 1);
        (Func<object> Make, string Message)[] cases =
        [
            (() => Tri(3, 2, 4), "3 comes before 2"),
            (() => Trap(1, 2, 5, 4), "5 comes before 4"),
            (() => Tri(1, double.NaN, 3), "finite, not NaN"),
            (() => Tri(1, Normal(5, 1), 3), "5 comes before 3"),
            (() => Curved(1, 2, 3, 0, 1), "above 0, not 0"),
            (() => Normal(1, -2), "not -2"),
            (() => Uniform(2, 1), "2 comes before 1"),
            (() => Interval(2, 1), "2 comes before 1"),
            (() => Interval(normal, 5), "plain or a fuzzy"),
            (() => Tri(1, 2, 3) / 0, "finite"),
            (() => Tri(1, 2, 3).Cut(1.5), "1.5 is outside 0 to 1"),
            (() => normal * (normal + 1), "multiplied by itself"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Message, Assert.Throws<ArgumentException>(bad.Make).Message));
    }
}
