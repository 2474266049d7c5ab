using System.Text.Json;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Verifying;

public sealed class VerificationTests
{
    private const string Model = """
        leader l { var x >= 0, <= 4; maximize gain: a; subject to most: a <= 3; }
        follower f { var a integer >= 0; var b >= 0; maximize aim: 1e9 + a + b; minimize then: a; subject to cap: a + b <= x; }
        """;

    [Fact]
    public void The_published_stone_plan_is_not_an_equilibrium()
    {
        using var solver = new BilevelSolver();
        var plan = JsonElement.Parse(File.ReadAllText(Repository.Example("stone/published-plan.json"))).GetProperty("variables");
        var model = ModelSource.FromFile(Repository.Example("stone/stone.bilevel")).Load();

        var check = solver.Verify(
            model,
            plan.EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value.GetDouble())
        );

        Assert.False(check.Holds);
        Assert.Equal(66288.41, check.Plan["emissions"].Value, 0.005);
        Assert.Equal(12842.3, check.Plan["jobs"].Value, 0.05);
        Assert.Equal(118623.56, check.Plan["tax"].Value, 0.005);
        Assert.Equal(1262.5, check.Followers.Single(regret => regret.Follower == "plant[Kai Quan]").Gain!.Value, 0.05);
        Assert.Equal(2198.3, check.Followers.Single(regret => regret.Follower == "plant[Guo Jian]").Gain!.Value, 0.05);
    }

    [Theory]
    [InlineData(2, 0, 2, null, 0)]
    [InlineData(2, 0, 1, "aim", 1)]
    [InlineData(2, 2, 0, "then", 2)]
    public void Regret_is_in_the_first_objective_that_can_improve(double x, double a, double b, string? objective, double gain)
    {
        var check = Verify(
            new()
            {
                ["x"] = x,
                ["a"] = a,
                ["b"] = b,
            }
        );

        Assert.Equal(objective is null, check.Holds);
        Assert.Equal(new Regret("f", objective ?? "aim", gain, objective is not null), Assert.Single(check.Followers));
    }

    [Fact]
    public void Rows_bounds_and_integers_are_all_checked()
    {
        var check = Verify(
            new()
            {
                ["x"] = 5,
                ["a"] = 6.5,
                ["b"] = -1,
            }
        );

        Assert.Equal(
            [new("most", 3.5), new("cap", 0.5), new("x <= 4", 1), new("a integer", 0.5), new Breach("b >= 0", 1)],
            check.Broken
        );
    }

    [Theory]
    [InlineData("c", 0, "names 'c'")]
    [InlineData("a", 0, "no value for 'b'")]
    [InlineData("b", double.NaN, "'b' is not a finite number")]
    public void A_plan_for_another_model_is_refused(string name, double value, string expected)
    {
        var refusal = Assert.Throws<InputException>(() =>
            Verify(
                new()
                {
                    ["x"] = 0,
                    ["a"] = 0,
                    [name] = value,
                }
            )
        );

        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_answer_that_is_feasible_only_by_the_tolerance_must_still_be_a_best_one()
    {
        using var solver = new BilevelSolver(1);
        var model = ModelText.Load(
            """
            leader l { var x >= 0, <= 1; maximize c: x; }
            follower f { var y >= 0; var z >= 0, <= 10; maximize p: y + z; subject to r: 0.001 * y <= x - 0.5; }
            """
        );
        bool Holds(double z) =>
            solver
                .Verify(
                    model,
                    new Dictionary<string, double>
                    {
                        ["x"] = 0.4999995,
                        ["y"] = 0,
                        ["z"] = z,
                    }
                )
                .Holds;

        Assert.Equal((false, true), (Holds(0), Holds(10)));
    }

    [Fact]
    public void An_almost_whole_integer_counts_as_whole_in_the_rows()
    {
        using var solver = new BilevelSolver(1);
        var model = ModelText.Load(
            "leader l { var x binary; maximize c: y; } follower f { var y >= 0, <= 5; maximize p: y; subject to r: y <= 1e7 * x; }"
        );

        Assert.Equal(
            [new Breach("r", 5)],
            solver.Verify(model, new Dictionary<string, double> { ["x"] = 5e-7, ["y"] = 5 }).Broken
        );
    }

    private static Verification Verify(Dictionary<string, double> plan)
    {
        using var solver = new BilevelSolver(1);
        return solver.Verify(ModelText.Load(Model), plan);
    }
}
