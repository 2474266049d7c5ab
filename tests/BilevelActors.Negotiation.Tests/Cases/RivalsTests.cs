using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Solvers;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Cases;

/// <summary>Followers that mention each other, and every party's best reply on its own level.</summary>
public sealed class RivalsTests
{
    private static readonly ModelSource Rivals = Table.Example("two-levels/rivals.bilevel");

    /// <summary>
    /// The ranges are 20, 30 and 20 wide. With all the space rented, a sale of north's adds 3/900 - 1/400 to the weighted goals
    /// and one of south's 2/400 - 1/900, so south sells its 6 and north the 4 that the warehouse still holds.
    /// </summary>
    [Fact]
    public void The_plan_and_the_best_replies_are_those_worked_out_by_hand()
    {
        using var table = new Table(Rivals, new(Protocol.GoalProgramming));
        var first = table.Say();
        AssertDigits([14, 24, 12], table.Record.Ranges.Select(range => range.Best!.Value), 9);
        AssertDigits([-6, -6, -8], table.Record.Ranges.Select(range => range.Worst!.Value), 9);
        AssertDigits([6, 4, 6], first.Result.Values("space", "north_sales", "south_sales"), 9);
        Assert.Equal(first.Result.Plan!.Variables, first.BestReplies.SelectMany(reply => reply.Variables));

        // The warehouse is north's constraint, so on its own level south is held only by the lorries: 8 - 6 / 2.
        var second = table.Say("north: {bounds: {north_sales: [6, null]}}");
        AssertDigits([6, 6, 4], second.Result.Values("space", "north_sales", "south_sales"), 9);
        AssertDigits([6, 6, 5], second.BestReplies.Select(reply => reply.Variables.Single().Value), 9);
        AssertDigits([14, 14, 4], second.BestReplies.Select(reply => reply.Objectives.Single().Value), 9);
        Assert.Equal("south", table.Record.SeenBy("south").Rounds[1].BestReplies.Single().Party);
    }

    [Fact]
    public void The_leader_replies_within_every_constraint_that_mentions_its_variables_and_ignores_demands()
    {
        using var table = new Table(Rivals, new(Protocol.Satisficing));
        var round = table.Say("""
            office: {bounds: {space: [6, 6]}}
            north: {bounds: {north_sales: [3, 3]}}
            south: {bounds: {south_sales: [2, 2]}}
            """);
        AssertDigits([1, 8, 6], round.BestReplies.Select(reply => reply.Variables.Single().Value), 9);
    }

    [Fact]
    public void A_compromise_gets_best_replies_too()
    {
        using var table = new Table(Rivals, new(Protocol.GoalProgramming));
        var round = table.Say("{north: {bounds: {north_sales: [8, null]}}, south: {bounds: {south_sales: [6, null]}}}");
        var north = round.Compromise!.Result.Plan!["north_sales"].Value;
        AssertNear(8 - (north / 2), round.BestReplies[2].Variables.Single().Value);
    }

    [Fact]
    public void A_best_reply_serves_the_main_objective_first()
    {
        using var table = new Table(Models.River, Protocol.Satisficing);
        Assert.Equal(5, table.Say("agency: {bounds: {to_farm: [5, 5]}}").BestReplies[1].Variables.Single().Value, 9);
        Assert.Equal(0, table.Say("farm: {main: runoff}").BestReplies[1].Variables.Single().Value, 9);
    }

    [Fact]
    public void A_follower_that_only_others_hold_back_has_no_best_reply()
    {
        using var table = new Table(
            "leader top { var x >= 0, <= 1; minimize f: x + y; subject to cap: y <= 3; } "
            + "follower low { var y >= 0; maximize g: y; }",
            Protocol.GoalProgramming);
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Unbounded], table.Say().BestReplies.Select(reply => reply.Status));
    }

    [Fact]
    public void A_plan_that_holds_only_to_the_verifiers_tolerance_still_has_best_replies()
    {
        var subject = Subject.Load(Rivals, new(Protocol.GoalProgramming));
        var office = BestReplies.Of(subject.Briefs[0], [6, 4.000005, 6], null, TestContext.Current.CancellationToken);
        Assert.Equal((SolveStatus.Optimal, 6), (office.Status, office.Variables.Single().Value));
    }

    [Theory]
    [InlineData("follower f[i in 1..2] { var z[i]; minimize g[i]: z[1]; }", "'z[1]', a variable of the follower 'f[1]'", 44)]
    [InlineData("follower f { var a; minimize g: a; } let e = a; follower h { var b; minimize k: e; }", "the follower 'f'", 78)]
    [InlineData(
        "follower f { var a >= 0; minimize g: a; } "
        + "follower h { var b; minimize k: b; subject to c: normal(1, 1) * a <= b at probability 0.9; }",
        "In 'c'",
        89)]
    [InlineData(
        "follower f { var a >= 0; minimize g: a; } follower h { var b; minimize k: b + interval(1, 2) * a; }", "In 'k'", 72)]
    public void Every_other_method_refuses_a_link_at_its_place(string followers, string problem, int column)
    {
        var model = ModelSource.FromText($"leader top {{ var x >= 0, <= 1; minimize u: x; maximize v: x; }}\n{followers}").Load();
        var stop = TestContext.Current.CancellationToken;
        using var solver = new BilevelSolver();
        Action[] uses =
        [
            () => solver.Solve(model, stop: stop),
            () => solver.Solve(model, new() { Method = "genetic", Simulate = 10 }, stop: stop),
            () => solver.Verify(model, model.VariableNames.ToDictionary(name => name, _ => 0.0)),
            () => solver.Sweep([new("p", ["1"])], _ => model, stop: stop),
            () => new Negotiator(model, new(Protocol.Quota)).Dispose(),
            () => new Negotiator(model, new(Protocol.Mediated)).Dispose(),
        ];
        Assert.True(model.HasLinkedFollowers);
        Assert.All(uses, use =>
        {
            var error = Assert.Throws<InputException>(use);
            Assert.Contains(problem, error.Problem, StringComparison.Ordinal);
            Assert.Contains("goal-programming and satisficing", error.Remedy, StringComparison.Ordinal);
            Assert.Equal((2, column), (error.Location!.Line, error.Location.Column));
        });
    }
}
