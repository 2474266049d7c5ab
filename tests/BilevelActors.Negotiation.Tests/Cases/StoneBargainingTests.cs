using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Cases;

/// <summary>The expected values come from an independent mixed-integer model of the plants' curves in HiGHS.</summary>
public sealed class StoneBargainingTests
{
    private static readonly Lazy<NegotiationRecord> Talks = new(() => Table.Play("stone/stone.bilevel"));

    [Theory]
    [InlineData("tax", 114838.086, 130400.230)]
    [InlineData("profit[Kai Quan]", 19026.503, 27769.698)]
    [InlineData("profit[Feng Huang]", 17688.556, 32303.825)]
    [InlineData("profit[Li Du]", 20552.621, 25964.788)]
    [InlineData("profit[Hong Yuan]", 15887.567, 22740.688)]
    [InlineData("profit[Xiang Zong]", 24858.541, 26524.140)]
    [InlineData("profit[Ji Cheng]", 26691.512, 29027.896)]
    [InlineData("profit[Hui Huang]", 35154.842, 44033.668)]
    [InlineData("profit[Hong Yun]", 23713.997, 29265.057)]
    [InlineData("profit[De Sheng]", 16832.643, 25175.078)]
    [InlineData("profit[Guo Jian]", 23055.190, 42765.665)]
    public void A_range_spans_the_plans_that_can_happen(string objective, double worst, double best)
    {
        var range = Talks.Value.Ranges.Single(range => range.Objective == objective);
        AssertNear(worst, range.Worst);
        AssertNear(best, range.Best);
        Assert.False(range.IsEstimated);
    }

    [Theory]
    [InlineData("nash", 0.249228)]
    [InlineData("kalai-smorodinsky", 0.205978)]
    [InlineData("utilitarian", 3.581087)]
    public void A_mediator_reaches_the_score_of_its_point(string method, double score)
    {
        var round = Table.Play(
            Table.Example("stone/stone.bilevel"), $"protocol: mediated\nmethod: {method}\nrounds: [government: {{main: tax}}]")
                .Rounds[0];
        Assert.Equal((SolveStatus.Optimal, method, true), (round.Result.Status, round.Result.Method, round.Result.Verified));
        AssertNear(score, round.Score);
        AssertNear(score, Talks.Value.Points.Single(point => point.Method == method).Score);
    }

    [Fact]
    public void The_third_round_keeps_its_conflict_and_misses_both_demands_by_the_same_share()
    {
        var round = Talks.Value.Rounds[2];
        Assert.Equal((SolveStatus.Infeasible, 2, true), (round.Result.Status, round.Conflict.Length, round.Proposal!.Verified));
        AssertDigits([0.025907, 0.025907, 0.025907],
            [round.Compromise!.Shortfall, .. round.Compromise.Demands.Select(each => each.Shortfall)], 6);
    }

    [Fact]
    public void The_fairest_round_has_the_highest_Nash_score_and_each_change_has_its_cause()
    {
        var record = Talks.Value;
        Assert.Equal(
            record.Rounds.MaxBy(round => record.SharesIn(round.Number).Select(share => share.Share!.Value).ToList() is var shares
                ? (-shares.Count(share => share < 1e-7), shares.Where(share => share >= 1e-7).Average(Math.Log))
                : default)!.Number,
            record.Fairest);
        Assert.Equal(
            ["", "plant[Kai Quan]", "plant[Hong Yun]", "plant[Hong Yun] plant[De Sheng]"],
            record.Rounds.Select(round => string.Join(' ', round.CausedBy)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("jobs")]
    public void The_first_round_is_the_very_plan_of_a_solve(string? objective)
    {
        var (source, options) = (Table.Example("stone/stone.bilevel"), new SolveOptions { Objective = objective });
        using var table = new Table(source, new(Protocol.Quota) { Options = options });
        using var solver = new BilevelSolver();
        Assert.Equal(
            solver.Solve(source.Load(), options, null, TestContext.Current.CancellationToken).Plan!.Variables,
            table.Say().Result.Plan!.Variables);
    }
}
