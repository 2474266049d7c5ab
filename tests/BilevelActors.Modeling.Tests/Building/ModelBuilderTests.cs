using BilevelActors.Modeling.Building;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Tests.Building;

public class ModelBuilderTests
{
    private readonly ModelBuilder builder = new();
    private readonly PartyBuilder leader;
    private readonly Variable x;

    public ModelBuilderTests()
    {
        leader = builder.Leader("top");
        x = leader.Variable("x", lower: 0);
        leader.Minimize("cost", x);
    }

    [Fact]
    public void Operators_gather_terms_on_the_left_and_constants_on_the_right()
    {
        var n = leader.IntegerVariable("n", upper: 7);
        leader.SubjectTo("a", (2 * (x + 1)) - (n / 4) <= x - 3);
        leader.SubjectTo("b", 5 >= -x);
        leader.SubjectTo("c", ((0.1 * x) + (0.2 * x) - (0.3 * x) + leader.BinaryVariable("on")).EqualTo(n));

        Assert.Equal(
            """
            leader top {
              var x >= 0;
              var n integer <= 7;
              var on integer >= 0, <= 1;
              minimize cost: x;
              subject to a: x - 0.25 * n <= -5;
              subject to b: x >= -5;
              subject to c: -n + on = 0;
            }
            """,
            builder.Build().ToString());
    }

    [Fact]
    public void A_sum_built_in_a_loop_may_be_very_long()
    {
        LinearExpression total = 0;
        for (var k = 0; k < 200_000; k++)
        {
            total += x;
        }

        leader.SubjectTo("long", total <= 1);

        Assert.Contains("long: 200000 * x <= 1", builder.Build().ToString());
    }

    [Fact]
    public void A_built_model_does_not_change_when_the_builder_goes_on()
    {
        var first = builder.Build();
        var before = first.ToString();

        leader.SubjectTo("cap", leader.Variable("y") <= x).Maximize("second", x);

        Assert.Equal(before, first.ToString());
        Assert.Equal(["cap"], builder.Build().ConstraintNames);
    }

    [Fact]
    public void A_refused_call_adds_nothing()
    {
        Assert.Throws<InputException>(() => leader.SubjectTo("cap", Uncertain.Tri(1, 2, 3) * x <= 9));
        Assert.Throws<InputException>(() => leader.Maximize("cap", (7 * x) + 1, Rule.Feasibility(0.5)));

        leader.SubjectTo("cap", x <= 4);

        Assert.EndsWith("  minimize cost: x;\n  subject to cap: x <= 4;\n}", builder.Build().ToString());
    }

    [Fact]
    public void The_builder_has_the_checks_of_the_language()
    {
        var one = builder.Follower("one");
        var free = one.Variable("free");
        var foreign = new ModelBuilder().Leader("elsewhere").Variable("z");
        (Action Call, string Message)[] cases =
        [
            (() => builder.Leader("second"), "already has the leader 'top'"),
            (() => one.Variable("cost"), "'cost' is already in use"),
            (() => one.Variable("odd", double.NaN), "must be finite"),
            (() => one.SubjectTo("c", x / 0 <= 1), "must be finite"),
            (() => one.SubjectTo("c", foreign <= 1), "'z' of another model"),
            (() => one.SubjectTo("c", Uncertain.Tri(1, 2, 3) * free <= 1, Rule.Possibility(1)), "may be negative"),
            (() => one.SubjectTo("c", x <= Uncertain.Normal(1, 1), Rule.Necessity(1)), "does not fit"),
            (() => builder.Build(), "'one' has no objective"),
            (() => new ModelBuilder().Build(), "no leader"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Message, Assert.Throws<InputException>(bad.Call).Message));
    }

    [Theory]
    [InlineData(1, 9, 9, 9, "1 followers")]
    [InlineData(9, 1, 9, 9, "1 variables")]
    [InlineData(9, 9, 1, 9, "1 constraints and objectives")]
    [InlineData(9, 9, 9, 1, "1 coefficients")]
    public void Each_limit_on_size_stops_the_assembly(int followers, int variables, int rows, int terms, string limit)
    {
        var model = new ModelAssembler(null, new(followers, variables, rows, terms));
        void AddFollower(string name)
        {
            var party = model.AddFollower(name);
            model.Sum.Add(model.AddVariable(party, new(name, 0, 1)), 1, null);
            model.AddObjective(party, name, Sense.Minimize, null);
        }

        AddFollower("fits");

        Assert.Contains($"more than {limit}", Assert.Throws<InputException>(() => AddFollower("too many")).Message);
    }

    [Fact]
    public void Warnings_name_badly_scaled_rows_and_count_those_not_shown()
    {
        var y = leader.Variable("y", 0);
        leader.SubjectTo("fine", (1e-3 * x) + (1e4 * y) <= 1e12);
        leader.SubjectTo("tiny", 1e-9 * x <= 1);
        for (var k = 0; k < ModelReview.MostShown + 2; k++)
        {
            leader.SubjectTo($"wide{k}", (1e-4 * x) + (Uncertain.Tri(1, 2, 1e6) * y) <= 1, Rule.Expectation);
        }

        var warnings = builder.Build().Warnings;

        Assert.StartsWith("The constraint 'tiny' is badly scaled: it has a coefficient of 1E-09 on x.", warnings[0].Message);
        Assert.Contains("'wide0' is badly scaled: its coefficients run from 0.0001 on x to 1E+06 on y", warnings[1].Message);
        Assert.Equal("3 more warnings are not shown.", warnings[^1].Message);
    }

    [Theory]
    [InlineData("resreve", "reserve")]
    [InlineData("Reserve", "reserve")]
    [InlineData("tax_rates", "tax_rate")]
    [InlineData("X", "x")]
    [InlineData("y", null)]
    [InlineData("budget", null)]
    public void A_mistyped_name_finds_the_one_that_was_meant(string typed, string? meant) =>
        Assert.Equal(meant, Spelling.Nearest(typed, ["x", "reserve", "tax_rate"]));
}
