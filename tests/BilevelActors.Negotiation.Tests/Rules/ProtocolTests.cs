using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Rules;

public sealed class ProtocolTests
{
    private const string Plain = "leader a { var x >= 0, <= 4; maximize z: x; }";
    private const string Unbounded =
        "leader a { var x >= 0; var y >= 0; minimize p: x; minimize q: y; subject to c: x + y >= 4; }";

    [Theory]
    [InlineData(Plain, Protocol.Quota, "no follower", "goal-programming, satisficing")]
    [InlineData(Plain, Protocol.Interval, "neither an interval", "goal-programming, satisficing")]
    [InlineData(Models.River, Protocol.Interval, "has followers", "quota, goal-programming, satisficing, mediated")]
    [InlineData(Models.Supply, Protocol.Satisficing, "holds intervals", "interval")]
    [InlineData(Models.Supply, Protocol.Quota, "holds intervals", "interval")]
    public void A_model_that_does_not_fit_is_told_why_and_what_fits(
        string model, Protocol protocol, string reason, string fitting)
    {
        var error = Assert.Throws<InputException>(() => new Table(model, protocol));
        Assert.Contains(reason, error.Problem, StringComparison.Ordinal);
        Assert.Equal($"It fits: {fitting}.", error.Remedy);
    }

    [Fact]
    public void An_unknown_method_lists_the_protocols_own() =>
        Assert.Equal(
            "Use one of: weighted-goals, max-min.",
            Assert.Throws<InputException>(() => new Table(Plain, Protocol.GoalProgramming, "minimax")).Remedy);

    [Fact]
    public void The_leader_proposes_quotas_sees_the_answers_and_releases_them()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        AssertDigits([3, 7, 13], table.Say("agency: {propose: {to_farm: 3}}").Result.Values("crop", "flour", "fees"), 6);
        var conflict = table.Say("agency: {propose: {to_mill: 9}}").Conflict;
        AssertDigits([1, 7], conflict.Select(each => each.Attainable!.Value), 6);
        AssertNear(18, table.Say("agency: {propose: {to_farm: null, to_mill: null}}").Value("fees"));
    }

    [Fact]
    public void A_demand_limits_the_leader_and_never_the_followers_own_answer()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        var round = table.Say("{agency: {propose: {to_farm: 6}}, farm: {bounds: {crop: [null, 4]}}}");
        Assert.Equal(["crop <= 4", "to_farm = 6"], round.Result.Conflict);
        AssertDigits([2, 2], round.Conflict.Select(each => each.Shift!.Value), 6);
    }

    [Fact]
    public void A_follower_that_names_another_main_objective_answers_by_it()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        var round = table.Say("farm: {main: runoff}");
        AssertDigits([0, 8, 1], [round.Value("crop"), round.Value("fees"), round.Level("runoff")], 6);

        // A farm that puts runoff first grows nothing in any plan, so no harvest is attainable until it changes its mind.
        double? BestHarvest() => table.Record.Ranges.Single(range => range.Objective == "harvest").Best;
        Assert.Equal(0, BestHarvest());
        AssertNear(8, table.Say("farm: {main: null}").Value("crop"));
        AssertNear(24, BestHarvest()!.Value);
    }

    [Fact]
    public void Under_quota_each_party_is_rated_between_its_own_worst_and_best()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        AssertDigits([1, 1, 0, 0.25], table.Say().Result.Satisfaction.Select(rated => rated.Level), 6);
        AssertDigits(
            [18, 0, 24, 0, 0, 8, 16, 0],
            table.Record.Ranges.SelectMany(range => new[] { range.Best!.Value, range.Worst!.Value }),
            6);
    }

    [Theory]
    [InlineData(Protocol.Quota)]
    [InlineData(Protocol.GoalProgramming)]
    [InlineData(Protocol.Satisficing)]
    public void A_model_without_a_plan_names_its_own_rows_and_no_demand(Protocol protocol)
    {
        using var table = new Table(
            Models.River.Replace("crop <= to_farm", "crop >= to_farm + 9", StringComparison.Ordinal), protocol);
        var round = table.Say("mill: {bounds: {sales: [1, null]}}");
        Assert.Contains("farm_water", round.Result.Conflict);
        Assert.Empty(round.Conflict);
        Assert.Equal(NegotiationStatus.Deadlocked, table.Record.Status);
    }

    [Fact]
    public void Max_min_does_not_depend_on_units_and_the_weighted_goals_do()
    {
        const string Model = "leader a { var x >= 0, <= 1; maximize small: 1 + x; maximize large: 2000 - 1000 * x; }";
        using var weighted = new Table(Model, Protocol.GoalProgramming);
        using var maxMin = new Table(Model, Protocol.GoalProgramming, "max-min");
        AssertDigits([1, 0.5], [weighted.Say().Value("x"), maxMin.Say().Value("x")], 7);
    }

    [Fact]
    public void A_goal_replaces_the_best_and_worst_values_and_can_be_withdrawn()
    {
        using var table = new Table(
            "leader a { var x >= 0, <= 10; maximize p: x; minimize q: x; }", Protocol.GoalProgramming, "max-min");
        AssertNear(20.0 / 7, table.Say("a: {goals: {p: {goal: 4, tolerance: 4}}}").Value("x"));
        AssertNear(5, table.Say("a: {goals: {p: null}}").Value("x"));
    }

    [Theory]
    [InlineData(Protocol.GoalProgramming)]
    [InlineData(Protocol.Satisficing)]
    public void An_objective_with_one_value_is_satisfied_and_weighs_nothing(Protocol protocol)
    {
        using var table = new Table("leader a { var x >= 1, <= 4; maximize z: x; minimize same: 7; }", protocol);
        AssertDigits([4, 1, 1], [table.Say().Value("x"), table.Last.Level("z"), table.Last.Level("same")], 7);
        using var flat = new Table("leader a { var x >= 1, <= 4; minimize same: 7; }", protocol);
        Assert.Equal(1, flat.Say().Level("same"));
    }

    [Fact]
    public void An_unbounded_worst_value_is_replaced_and_a_zero_best_value_has_no_ratio()
    {
        using var table = new Table(Unbounded, Protocol.GoalProgramming, "max-min");
        var round = table.Say();
        Assert.All(table.Record.Ranges, range => Assert.Equal((0, 4, true), (range.Best, range.Worst, range.IsEstimated)));
        AssertDigits([2, Math.Sqrt(2) * 0.5 / 4], [round.Value("x"), round.Distance!.Value], 7);
        Assert.Equal(2, round.Result.Notes.Count(note => note.Contains("no worst value", StringComparison.Ordinal)));
        Assert.Equal(2, round.Result.Notes.Count(note => note.Contains("no meaningful ratio", StringComparison.Ordinal)));
    }

    [Fact]
    public void An_unbounded_best_value_needs_a_goal()
    {
        using var table = new Table(
            "leader a { var x >= 0; maximize p: x; minimize q: x; }", Protocol.GoalProgramming, "max-min");
        Assert.Equal(["p has no best value, so a must state a goal for it."], table.Say().Result.Notes);
        Assert.Equal(NegotiationStatus.Deadlocked, table.Record.Status);
        AssertNear(3, table.Say("a: {goals: {p: {goal: 6, tolerance: 6}, q: {goal: 0, tolerance: 6}}}").Value("x"));
    }

    [Fact]
    public void A_ceiling_on_the_cost_rules_out_the_surer_degrees_and_then_all()
    {
        using var table = new Table(Models.Supply, Protocol.Interval);
        var round = table.Say("planner: {vary: {alpha: [0.5, 0.75, 1]}, bounds: {cost: [null, 45]}}");
        Assert.Equal([40, 44, null], round.Alternatives.Select(degree => degree.Result.Plan?["cost"].High));
        var conflict = table.Say("planner: {bounds: {cost: [null, 30], x: [1, null]}}").Conflict.Single();
        Assert.Equal("cost <= 30", conflict.Demand.ToString());
        AssertNear(40, conflict.Attainable);
    }

    [Fact]
    public void A_goal_and_the_rule_steer_the_choice_of_degree()
    {
        using var table = new Table(Models.Supply, Protocol.Interval);
        AssertDigits(
            [0.5, 0.375, 0],
            table.Say("planner: {vary: {alpha: [0.5, 0.75, 1]}}").Alternatives.Select(each => each.Grade!.Value),
            7);
        Assert.Equal("alpha=0.5", table.Last.Chosen);
        Assert.Equal("alpha=1", table.Say("planner: {goals: {cost: {goal: 40, tolerance: 100}}}").Chosen);
        Assert.Equal("alpha=0.5", table.Say("planner: {choose: closest}").Chosen);
    }

    [Theory]
    [InlineData(
        "leader a { var x >= 0, <= 4;\n maximize z: interval(-1, 2) * x; }",
        "coefficient of x may be negative or positive",
        2
    )]
    [InlineData("leader a { var x >= 0; maximize z: x;\n\n subject to c: interval(-1, 2) * x <= 1; }", "In 'c'", 3)]
    [InlineData(
        "leader a { var x >= 0, <= 1; maximize z: interval(1, 2) * x; }\nfollower b { var y >= 0; minimize w: y; }",
        "follower b",
        2
    )]
    public void An_interval_model_that_the_two_steps_cannot_take_is_refused_at_its_line(string model, string problem, int line)
    {
        using var solver = new BilevelSolver(1);
        var error = Assert.Throws<InputException>(() =>
            solver.Solve(ModelSource.FromText(model).Load(), stop: TestContext.Current.CancellationToken));
        Assert.Contains(problem, error.Problem, StringComparison.Ordinal);
        Assert.Equal(line, error.Location!.Line);
    }
}
