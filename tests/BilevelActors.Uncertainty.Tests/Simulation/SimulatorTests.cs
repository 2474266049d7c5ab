using BilevelActors.Uncertainty.Simulation;
using static BilevelActors.Uncertainty.Uncertain;

namespace BilevelActors.Uncertainty.Tests.Simulation;

public sealed class SimulatorTests
{
    private static readonly Dictionary<string, (UncertainNumber Number, Rule Rule)> Cases = new()
    {
        ["triangle, possibility"] = (Tri(1, 2, 5), Rule.Possibility(0.8)),
        ["trapezoid, necessity"] = (Trap(1, 2, 3, 5), Rule.Necessity(0.7)),
        ["trapezoid, feasibility"] = (Trap(1, 2, 3, 5), Rule.Feasibility(0.9)),
        ["curved, possibility"] = (Curved(1, 2, 5, 2, 0.5), Rule.Possibility(0.3)),
        ["curved, expectation"] = (Curved(1, 2, 5, 2, 0.5), Rule.Expectation),
        ["product, possibility"] = (Tri(1, 2, 3) * (Tri(-1, 1, 2) - Tri(0, 0.5, 1)), Rule.Possibility(0.5)),
        ["product, expectation"] = (Tri(1, 2, 3) * Tri(0, 1, 2), Rule.Expectation),
        ["normal, probability"] = (Normal(3, 1), Rule.Probability(0.9)),
        ["normal, expectation"] = (Normal(3, 1), Rule.Expectation),
        ["uniform, probability"] = (Uniform(1, 5), Rule.Probability(0.25)),
        ["random product, expectation"] = (Normal(2, 0.3) * Uniform(1, 2), Rule.Expectation),
        ["fuzzy random, expectation"] = (Tri(1, Normal(2, 1), 5), Rule.Expectation),
        ["fuzzy random, chance"] = (Tri(1, Normal(2, 1), 5), Rule.PossibilityAndProbability(0.6, 0.9)),
        ["interval, possibility"] = (Uncertain.Interval(Tri(0, 1, 2), Tri(3, 4, 6)), Rule.Possibility(0.5)),
        ["interval product, feasibility"] = (Uncertain.Interval(1, 2) * Tri(1, 2, 3), Rule.Feasibility(0.3)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Simulated_values_approach_the_formula_as_the_draws_grow(string name)
    {
        var (number, rule) = Cases[name];
        double MeanError(int samples) => Enumerable.Range(1, 4).Average(seed =>
        {
            var weight = seed % 2 == 0 ? 1 : -1;
            var (simulated, formula) = (SimulatorOf(samples, seed).Settle(rule, weight, number), rule.Settle(weight, number));
            return Math.Max(Math.Abs(simulated.Low - formula.Low), Math.Abs(simulated.High - formula.High));
        });

        var (few, many) = (MeanError(16), MeanError(16_000));

        Assert.InRange(many, double.Epsilon, Math.Min(few / 4, 0.05));
    }

    [Fact]
    public void A_simulated_critical_value_is_never_more_hopeful_than_the_true_one() => Assert.All(
        Enumerable.Range(1, 50), seed =>
            Assert.InRange(SimulatorOf(seed, seed).Settle(Rule.Possibility(0.5), 1, Tri(0, 2, 4)).Low, 1, 3));

    [Fact]
    public void The_seed_alone_fixes_the_draws()
    {
        static double Value(int seed) => SimulatorOf(700, seed).Settle(Rule.Expectation, 1, Tri(1, Normal(2, 1), 5)).Low;

        Assert.Equal(Value(3), Value(3));
        Assert.NotEqual(Value(3), Value(4));
    }

    [Fact]
    public void One_random_number_has_the_same_outcomes_wherever_it_stands_and_two_have_their_own()
    {
        var (simulator, rule, shared) = (SimulatorOf(1500, 1), Rule.PossibilityAndProbability(1, 0.9), Normal(2, 1));

        var alone = simulator.Scenarios(rule, 1, shared);

        Assert.Equal(alone, simulator.Scenarios(rule, 1, Tri(0, shared, 9)));
        Assert.Empty(alone.Intersect(simulator.Scenarios(rule, 1, Normal(2, 1))));
        Assert.Equal(1500, alone.Distinct().Count());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.3, 3)]
    [InlineData(0.31, 4)]
    [InlineData(1, 10)]
    public void A_quantile_is_the_least_value_that_covers_its_share(double probability, double expected) =>
        Assert.Equal(expected, Simulator.Quantile([7, 3, 9, 1, 5, 10, 2, 8, 4, 6], probability));

    private static Simulator SimulatorOf(int samples, int seed) => new(samples, seed, TestContext.Current.CancellationToken);
}
