using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static BilevelActors.Negotiation.Tests.Figures;

namespace BilevelActors.Negotiation.Tests.Rules;

/// <summary>Weights and main objectives under <c>satisficing</c>, and the notes on those that change nothing.</summary>
public sealed class SatisficingTermsTests
{
    private const string Idle = "The main objective changes nothing here";
    private const string Production = "production/production.bilevel";

    /// <summary>A unit of water is worth 2 + 3 - 1 = 4 at the farm and 1 + 2 = 3 at the mill, before any weight.</summary>
    [Theory]
    [InlineData("{}", 8, 2)]
    [InlineData("mill: {weights: {sales: 2}}", 2, 8)]
    [InlineData("mill: {main: sales}", 2, 8)]
    [InlineData("mill: {main: sales, weights: {sales: 1}}", 8, 2)]
    [InlineData("farm: {weights: {runoff: 6}}", 0, 8)]
    [InlineData(
        "{agency: {weights: {fees: 0}}, farm: {weights: {harvest: 1e-12, runoff: 0}}, mill: {weights: {sales: 2e-12}}}", 2, 8)]
    public void Weights_steer_the_weighted_sum(string moves, double crop, double flour)
    {
        using var table = new Table(Models.River, Protocol.Satisficing, "weighted-sum");
        AssertDigits([crop, flour], table.Say(moves).Result.Values("crop", "flour"), 7);
    }

    [Fact]
    public void Null_restores_the_usual_weight()
    {
        using var table = new Table(Models.River, Protocol.Satisficing, "weighted-sum");
        table.Say("mill: {weights: {sales: 2}}");
        AssertNear(8, table.Say("mill: {weights: {sales: null}}").Value("crop"));
        Assert.Empty(table.Last.Result.Notes);
    }

    [Theory]
    [InlineData("max-min", "mill: {weights: {sales: 2}}", "Weights change nothing under max-min")]
    [InlineData("minimax", "mill: {main: sales}", "A main objective changes nothing under minimax")]
    [InlineData("weighted-sum", "mill: {main: sales, weights: {sales: 1}}", "counts by that weight")]
    [InlineData(
        "weighted-sum",
        "{agency: {weights: {fees: 0}}, farm: {weights: {harvest: 0, runoff: 0}}, mill: {weights: {sales: 0}}}",
        "Every weight is zero")]
    public void What_a_method_ignores_gets_a_note_that_the_party_sees(string method, string moves, string note)
    {
        using var table = new Table(Models.River, Protocol.Satisficing, method);
        table.Say(moves);
        Assert.Contains(note, table.Record.SeenBy("mill").Rounds[0].Result.Notes.Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Protocol.Satisficing, "mill: {weights: {sales: -1}}", "cannot be -1", 18)]
    [InlineData(Protocol.Satisficing, "mill: {weights: {sales: 2e6}}", "cannot be 2000000", 18)]
    [InlineData(Protocol.Satisficing, "mill: {weights: {harvest: 1}}", "no objective 'harvest'", 18)]
    [InlineData(Protocol.Satisficing, "mill: {weights: {sales: much}}", "Expected a number", 25)]
    [InlineData(Protocol.Quota, "mill: {weights: {sales: 1}}", "cannot state 'weights'", 8)]
    public void A_bad_weight_is_refused_at_its_place(Protocol protocol, string moves, string problem, int column)
    {
        using var table = new Table(Models.River, protocol);
        var error = Assert.Throws<InputException>(() => table.Say(moves));
        Assert.Contains(problem, error.Problem, StringComparison.Ordinal);
        Assert.Equal(column, error.Location!.Column);
    }

    [Theory]
    [InlineData(Production, "planner", "z1 z2 z3", "{}", true)]
    [InlineData(Production, "planner", "z1 z2 z3", "{z1: {goal: 5}, z2: {goal: 4}, z3: {goal: -2}}", false)]
    [InlineData("two-levels/printed.bilevel", "FLDM", "z11 z12 z13", "{}", false)]
    public void The_note_on_the_main_objective_comes_exactly_when_every_choice_gives_one_plan(
        string model, string party, string objectives, string goals, bool isIdle)
    {
        using var table = new Table(Table.Example(model), new(Protocol.Satisficing));
        List<Round> rounds =
        [
            table.Say($"{party}: {{goals: {goals}}}"),
            .. objectives.Split(' ').Select(main => table.Say($"{party}: {{main: {main}}}")),
        ];
        var plans = rounds.Select(round => string.Join(' ', round.Result.Plan!.Variables.Select(x => Math.Round(x.Value, 5))));
        Assert.Equal(isIdle, plans.Distinct().Count() == 1);
        Assert.All(rounds, round => Assert.Equal(
            isIdle, round.Result.Notes.Any(note => note.StartsWith(Idle, StringComparison.Ordinal))));
    }

    [Fact]
    public void Easier_goals_for_the_others_favour_an_objective_as_the_note_says()
    {
        using var table = new Table(Table.Example(Production), new(Protocol.Satisficing));
        var before = table.Say("planner: {main: z1}").Value("z1");
        Assert.True(table.Say("planner: {goals: {z2: {goal: 4}, z3: {goal: -2}}}").Value("z1") > before + 1);
    }
}
