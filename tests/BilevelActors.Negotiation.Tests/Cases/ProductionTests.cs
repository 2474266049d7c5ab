using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Cases;

public sealed class ProductionTests
{
    private const string Model = "production/production.bilevel";
    private static readonly Lazy<NegotiationRecord> Talks = new(() =>
        Table.Play(Model, settings => settings with { Compare = true }));

    [Fact]
    public void The_chance_constraints_have_the_papers_right_sides() =>
        AssertDigits([11.99189, 10.00014, 3.00838], Table.Example(Model).Load().Crisp.Leader.Rows.Select(row => row.Upper), 5);

    [Theory]
    [InlineData(1, 0.74841, 0.53066, 6.39535, 4.27273, -2)]
    [InlineData(2, 0.46258, 0.42347, 4.43023, 2.73636, -2)]
    [InlineData(3, 0.84667, 0.03938, 4.43023, 4.27273, 2.225)]
    public void Each_main_objective_gives_its_row_of_table_4(int number, double x1, double x2, double z1, double z2, double z3)
    {
        var round = Talks.Value.Rounds[number - 1];
        AssertDigits([x1, x2, z1, z2, z3], round.Result.Values("x1", "x2", "z1", "z2", "z3"), 5);
        AssertDigits([0.62016, 0.72727, 1], round.Reference.Select(level => level.First), 5);
        Assert.Equal((1, true), (round.Level($"z{number}"), round.Result.Verified));
    }

    [Theory]
    [InlineData("minimax", 0.65831, 0.42633)]
    [InlineData("two-phase", 0.65831, 0.42633)]
    [InlineData("weighted-sum", 0, 0)]
    [InlineData("lexicographic", 0.14545, 0.55455)]
    public void The_comparisons_give_their_columns_of_table_3(string method, double x1, double x2) =>
        AssertDigits([x1, x2], Compared(method).Values("x1", "x2"), 5);

    [Theory]
    [InlineData("max-min")]
    [InlineData("max-product")]
    public void Methods_that_stop_at_the_goals_meet_all_three(string method) =>
        AssertDigits([1, 1, 1], Compared(method).Satisfaction.Select(rated => rated.Level), 7);

    [Fact]
    public void Without_a_main_objective_there_is_one_alternative_for_each()
    {
        var round = Table.Play(Table.Example(Model), """
            protocol: satisficing
            rounds:
              - planner: {goals: {z1: {goal: 5, tolerance: 1.5}, z2: {goal: 4, tolerance: 1}, z3: {goal: -2, tolerance: 2}}}
            """).Rounds.Single();
        Assert.Equal(["z1", "z2", "z3"], round.Alternatives.Select(alternative => alternative.Name));
        AssertDigits(
            [0.74841, 0.46258, 0.84667], round.Alternatives.Select(alternative => alternative.Result.Plan!["x1"].Value), 5);
        Assert.Equal("z1", round.Chosen);
    }

    private static SolveResult Compared(string method) =>
        Talks.Value.Rounds[1].Comparisons.Single(other => other.Name == method).Result;
}
