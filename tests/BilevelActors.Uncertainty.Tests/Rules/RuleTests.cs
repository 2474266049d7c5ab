using static BilevelActors.Uncertainty.Uncertain;

namespace BilevelActors.Uncertainty.Tests.Rules;

public class RuleTests
{
    private const double Z90 = 1.2815515655446004;

    [Theory]
    [InlineData(1, 1, 3, 4, 8)]
    [InlineData(-2, -16, -8, -6, -2)]
    public void Fuzzy_rules_follow_the_corners_of_the_signed_number(double weight, double a, double b, double c, double d)
    {
        const double P = 0.7;
        double Settled(Rule rule) => rule.Settle(weight, Trap(1, 3, 4, 8)).Low;

        Assert.Equal(a + (P * (b - a)), Settled(Rule.Possibility(P)), 12);
        Assert.Equal(c + (P * (d - c)), Settled(Rule.Necessity(P)), 12);
        Assert.Equal(((1 - P) * (a + b) / 2) + (P * (c + d) / 2), Settled(Rule.Feasibility(P)), 12);
        Assert.Equal((a + b + c + d) / 4, Settled(Rule.Expectation), 12);
    }

    [Fact]
    public void Probability_takes_the_quantile_of_the_signed_number()
    {
        Assert.Equal(10 + (2 * Z90), Rule.Probability(0.9).Settle(1, Normal(10, 2)).Low, 12);
        Assert.Equal(-30 + (6 * Z90), Rule.Probability(0.9).Settle(-3, Normal(10, 2)).Low, 12);
        Assert.Equal(-2.4, Rule.Probability(0.9).Settle(-1, Uniform(2, 6)).Low, 12);
    }

    [Fact]
    public void A_fuzzy_random_number_takes_its_peaks_quantile_and_then_the_cut()
    {
        var (rule, number) = (Rule.PossibilityAndProbability(0.8, 0.9), Tri(0, Normal(10, 2), 30));

        Assert.Equal(0.8 * (10 + (2 * Z90)), rule.Settle(1, number).Low, 12);
        Assert.Equal(-30 + (0.8 * (-10 + (2 * Z90) + 30)), rule.Settle(-1, number).Low, 12);
    }

    [Fact]
    public void Each_end_of_an_interval_is_settled_on_its_own()
    {
        var number = Interval(Tri(0, 2, 4), Tri(10, 14, 18));

        Assert.Equal(new(2.5, 15), Rule.Feasibility(0.75).Settle(1, number));
        Assert.Equal(new(-13, -1.5), Rule.Feasibility(0.75).Settle(-1, number));
    }

    [Fact]
    public void Levels_outside_zero_to_one_are_refused()
    {
        Assert.Throws<ArgumentException>(() => Rule.Possibility(90));
        Assert.Throws<ArgumentException>(() => Rule.Probability(-0.1));
        Assert.Throws<ArgumentException>(() => Rule.PossibilityAndProbability(0.5, double.NaN));
    }
}
