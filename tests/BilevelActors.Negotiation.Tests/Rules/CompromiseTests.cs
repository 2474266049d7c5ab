using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Rules;

/// <summary>
/// In the river model, harvest runs from 0 to 24 and sales from 0 to 16, and harvest / 3 + sales / 2 cannot exceed 10.
/// </summary>
public sealed class CompromiseTests
{
    private const string BothAskForAll = "{farm: {bounds: {harvest: [24, null]}}, mill: {bounds: {sales: [16, null]}}}";

    [Theory]
    [InlineData(Protocol.Quota)]
    [InlineData(Protocol.Mediated)]
    [InlineData(Protocol.GoalProgramming)]
    [InlineData(Protocol.Satisficing)]
    public void Parties_can_agree_on_a_compromise(Protocol protocol)
    {
        using var table = new Table(Models.River, protocol);
        var round = table.Say(BothAskForAll);
        Assert.Equal(NegotiationStatus.Deadlocked, table.Record.Status);
        AssertDigits([0.375, 15, 10], [round.Compromise!.Shortfall, .. round.Proposal!.Values("harvest", "sales")], 9);

        table.Say("'*': {accept: 1}");
        Assert.Equal((NegotiationStatus.Agreed, 1, 1), (table.Record.Status, table.Record.Recommended, table.Record.Fairest));
    }

    [Fact]
    public void A_party_sees_only_its_own_part_of_a_compromise_and_of_the_points()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        table.Say(BothAskForAll);
        var seen = table.Record.SeenBy("mill");
        Assert.Equal(["sales"], seen.Rounds[0].Compromise!.Demands.Select(each => each.Demand.Name));
        Assert.Equal(["sales"], seen.Rounds[0].Proposal!.Plan!.Objectives.Select(value => value.Name));
        Assert.All(seen.Points, point => Assert.Equal("mill", point.Shares.Single().Party));
        Assert.Equal(0.625, seen.SharesIn(1).Single().Share!.Value, 1e-9);
    }

    [Fact]
    public void A_fixed_value_gives_way_on_its_own_attainable_range()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        var round = table.Say("{agency: {propose: {to_farm: 9}}, mill: {bounds: {sales: [11, null]}}}");

        // 9 - 10 s and (11 - 16 s) / 2 add up to the 10 units of water.
        AssertDigits([0.25, 6.5, 7], [round.Compromise!.Shortfall, .. round.Proposal!.Values("to_farm", "sales")], 7);
    }

    [Fact]
    public void An_interval_plan_has_a_compromise_too()
    {
        using var table = new Table(Models.Supply, Protocol.Interval);
        var round = table.Say("planner: {bounds: {cost: [null, 30]}}");

        // The cautious cost is 40 as written, and runs from 40 to 48 over the degrees.
        Assert.Equal((SolveStatus.Infeasible, true), (round.Result.Status, round.Proposal!.Verified));
        AssertDigits([1.25, 40], [round.Compromise!.Shortfall, round.Compromise.Demands.Single().Value], 5);
    }

    [Fact]
    public void A_bound_that_both_plans_lie_clear_of_is_no_cause()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        table.Say();
        var round = table.Say("{mill: {bounds: {sales: [8, null]}}, farm: {bounds: {harvest: [3, null]}}}");
        Assert.Equal(["mill"], round.CausedBy);
        Assert.Equal(["mill"], table.Record.SeenBy("farm").Rounds[1].CausedBy);
        Assert.Empty(table.Say("farm: {bounds: {harvest: [4, null]}}").CausedBy);
    }

    [Fact]
    public void Talks_under_the_first_rules_keep_their_ranges_and_get_no_compromise()
    {
        using var negotiator = new Negotiator(ModelSource.FromText(Models.River), new(Protocol.Quota));
        var stop = TestContext.Current.CancellationToken;
        var begun = negotiator.Submit(negotiator.Open(null, stop), new("1", [], Timing.Now), stop);
        var ranges = ImmutableArray.CreateRange(begun.Ranges, range => range with { Best = 99 });
        var stored = begun with { Rules = 1, Points = [], Bargained = [], Ranges = ranges };

        var record = negotiator.Submit(stored, new("2", [new("mill", new() { Bounds = [new("sales", 17, null)] })]), stop);
        Assert.Equal(stored.Ranges, record.Ranges);
        Assert.Equal((null, 0), (record.Rounds[1].Compromise, record.Points.Length));
        Assert.Throws<InputException>(() => negotiator.Submit(record, new("3", [new("farm", new() { Accept = 2 })]), stop));
    }

    /// <summary>
    /// With all water used, the gains are (10 + c) / 18, c / 8 and (10 - c) / 8, whose product is greatest at c = 10 / sqrt(3).
    /// </summary>
    [Fact]
    public void The_Nash_point_of_a_linear_model_is_found_to_four_digits()
    {
        using var table = new Table(Models.River, Protocol.Mediated);
        AssertDigits([10 / Math.Sqrt(3)], [table.Say().Value("crop")], 3);
    }
}
