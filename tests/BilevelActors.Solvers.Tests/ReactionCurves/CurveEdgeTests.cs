using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

public sealed class CurveEdgeTests
{
    /// <summary>The follower takes y = 1 from x = 1 on, and y = 0 only below it.</summary>
    private const string Step = "follower f { var y binary; maximize aim: y; subject to cap: y <= x; }";

    [Fact]
    public void A_limit_at_a_jump_is_approached_and_called_not_attained()
    {
        var result = Solve($"leader l {{ var x >= 0, <= 2; maximize gain: 10 + x - 5 * y; }} {Step}");

        Assert.Equal(11, result.Bound!.Value, 1e-9);
        Assert.InRange(result.Plan!["gain"].Value, 11 - 1e-5, 11 - 1e-8);
        Assert.Contains("not attained", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_quota_with_a_tiny_coefficient_keeps_a_margin_that_verification_can_see()
    {
        var result = Solve(
            """
            leader l { var x >= 0, <= 2; maximize gain: x - 5 * y; }
            follower f { var y binary; maximize aim: y; subject to cap: y <= 0.9999 + 0.0001 * x; }
            """
        );

        Assert.True(result.Verified);
        Assert.InRange(result.Plan!["gain"].Value, 0.998, 1 - 1e-8);
    }

    [Fact]
    public void A_limit_that_cannot_be_approached_is_no_bound()
    {
        var result = Solve($"leader l {{ var x >= 1, <= 2; maximize gain: x - 5 * y; }} {Step}");

        Assert.Equal((SolveStatus.Optimal, -3, -3), (result.Status, result.Plan!["gain"].Value, result.Bound));
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void A_row_that_holds_only_at_the_wrong_side_of_a_jump_is_infeasible()
    {
        var result = Solve(
            $"leader l {{ var x >= 0, <= 2; maximize gain: x; subject to both: x - y >= 1; subject to low: x <= 1; }} {Step}"
        );

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal(["both", "low"], result.Conflict);
    }

    [Fact]
    public void An_indifferent_follower_does_what_the_leaders_rows_need()
    {
        var result = Solve(
            """
            leader l { var x >= 0, <= 9; maximize gain: a; subject to fair: a = 2 * b; }
            follower f { var a >= 0; var b >= 0; maximize aim: a + b; subject to cap: a + b <= x; }
            """
        );

        Assert.Equal(6, result.Plan!["gain"].Value, 1e-9);
    }

    [Theory]
    [InlineData("maximize gain: y - z", null)]
    [InlineData("maximize gain: z - y", 3.0)]
    public void An_endless_curve_is_unbounded_only_if_its_last_piece_pays(string objective, double? best)
    {
        var result = Solve(
            $$"""
            leader l { var x >= 0; {{objective}}; }
            follower f { var y >= 0; var z >= 0, <= 3; maximize aim: y + 2 * z; subject to cap: y + z <= x; }
            """
        );

        Assert.Equal(best is null ? SolveStatus.Unbounded : SolveStatus.Optimal, result.Status);
        Assert.Equal(best, result.Plan?["gain"].Value);
    }

    [Fact]
    public void An_integer_without_bounds_is_traced_as_far_as_the_leaders_rows_allow()
    {
        var result = Solve(
            """
            set k = 1..2;
            leader l { var x[i in k] >= 0; maximize gain: sum(i in k) i * y[i]; subject to all: sum(i in k) x[i] <= 20; }
            follower f[i in k] { var y[i] integer >= 0; maximize aim[i]: y[i]; subject to cap[i]: (i + 1) * y[i] <= x[i]; }
            """
        );

        Assert.Equal((SolveStatus.Optimal, 13), (result.Status, result.Plan!["gain"].Value));
    }

    [Fact]
    public void Many_equal_followers_are_split_between_their_pieces()
    {
        var result = Solve(
            """
            set k = 1..500;
            leader l { var x[i in k] >= 0, <= 3; maximize gain: sum(i in k) y[i]; subject to all: sum(i in k) x[i] <= 701; }
            follower f[i in k] { var y[i] binary; maximize aim[i]: y[i]; subject to cap[i]: 2 * y[i] <= x[i]; }
            """
        );

        Assert.Equal((SolveStatus.Optimal, 350), (result.Status, result.Plan!["gain"].Value));
    }

    [Fact]
    public void An_objective_in_tiny_units_still_decides_the_answer()
    {
        var result = Solve(
            """
            leader l { var x >= 0, <= 5; maximize gain: x - 2 * y; }
            follower f { var y integer >= 0, <= 3; maximize aim: 1e-12 * y; subject to cap: y <= x + 1; }
            """
        );

        Assert.Equal((5, 3), (result.Plan!["x"].Value, result.Plan["y"].Value));
    }

    [Fact]
    public void A_follower_that_sees_two_variables_is_refused_by_name()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Solve(
                """
                leader l { var x >= 0; var w >= 0; minimize cost: x + w; }
                follower f { var y >= 0; maximize aim: y; subject to cap: y <= x + w; }
                """
            )
        );

        Assert.Contains("f sees more than one leader variable: x and w", refusal.Message, StringComparison.Ordinal);
    }

    private static SolveResult Solve(string text) => ModelText.Solve(text, new() { Method = "reaction-curves" });
}
