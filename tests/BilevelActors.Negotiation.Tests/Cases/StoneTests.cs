using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Cases;

public sealed class StoneTests
{
    private static readonly Lazy<NegotiationRecord> Talks = new(() => Table.Play("stone/stone.bilevel"));

    [Theory]
    [InlineData(1, 130400.23018)]
    [InlineData(2, 130045.31232)]
    [InlineData(4, 125817.56804)]
    public void Each_round_with_a_plan_is_the_verified_tax_optimum(int number, double tax)
    {
        var round = Talks.Value.Rounds[number - 1];
        Assert.Equal((SolveStatus.Optimal, true), (round.Result.Status, round.Result.Verified));
        AssertNear(tax, round.Value("tax"));
        Assert.Equal(
            round.Result.Plan!.Objectives.Select(value => value.Name),
            round.Result.Satisfaction.Select(rated => rated.Objective));
    }

    [Fact]
    public void A_demand_stands_until_it_is_restated_and_the_talks_go_on_after_a_deadlock()
    {
        var last = Talks.Value.Rounds[3];
        Assert.InRange(last.Value("profit[Kai Quan]"), 24000 - 0.01, double.MaxValue);
        Assert.InRange(last.Value("profit[De Sheng]"), 23000 - 0.01, double.MaxValue);
        Assert.Equal((NegotiationStatus.Open, 4), (Talks.Value.Status, Talks.Value.Recommended));
    }

    [Fact]
    public void The_third_round_names_the_two_plants_and_how_far_each_must_move()
    {
        var round = Talks.Value.Rounds[2];
        Assert.Equal((SolveStatus.Infeasible, null), (round.Result.Status, round.Result.Plan));
        Assert.Equal(["profit[Hong Yun] >= 28000", "profit[Kai Quan] >= 24000"], round.Result.Conflict);

        using var table = new Table(
            Table.Example("stone/stone.bilevel"), new(Protocol.Quota) { Options = new() { Objective = "tax" } });
        SolveStatus With(params IEnumerable<Demand> demands) =>
            table
                .Submit(
                    new(
                        $"{table.Record.Rounds.Length}",
                        [
                            .. demands.Select(demand => new Move(
                                demand.Party, new() { Bounds = [new(demand.Name, demand.Limit, null)] })),
                        ]))
                .Rounds[^1]
                .Result.Status;

        foreach (var (moved, other) in round.Conflict.Zip(round.Conflict.Reverse()))
        {
            Assert.True(moved.Suffices);
            Assert.Equal(SolveStatus.Optimal, With(other.Demand, moved.Demand with { Limit = moved.Attainable!.Value }));
            Assert.Equal(SolveStatus.Infeasible, With(other.Demand, moved.Demand with { Limit = moved.Attainable!.Value + 0.5 }));
        }
    }

    [Fact]
    public void Without_a_main_objective_the_first_round_is_the_compromise()
    {
        var round = Table.Play(Table.Example("stone/stone.bilevel"), "protocol: quota\nrounds: [{}]").Rounds.Single();
        AssertDigits([0.51667], [round.Result.Satisfaction.Take(3).Min(rated => rated.Level)], 5);
        AssertDigits([65801.65, 12725.29], round.Result.Values("emissions", "jobs"), 2);
        AssertDigits([122878.6], round.Result.Values("tax"), 1);
        Assert.DoesNotContain(round.Result.Plan!.Variables, variable => variable.Name == "least satisfaction");
    }
}
