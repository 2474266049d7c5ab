using BilevelActors.Modeling;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

/// <summary>Bounds and values far larger than the answer. The optima were worked out by hand.</summary>
public sealed class CurveScaleTests
{
    public static TheoryData<string> Bounds => ["1e3", "1e6", "1e8", "1e13", "1e15"];

    [Theory]
    [MemberData(nameof(Bounds))]
    public void A_generous_bound_under_a_budget_changes_nothing(string bound)
    {
        AssertOptimum(
            4,
            $$"""
            leader l { var x >= 0, <= {{bound}}; var w >= 0; maximize c: y + w; subject to b: x + w <= 4; }
            follower f { var y >= 0; minimize p: y; subject to r: y >= 3 * x - 9; }
            """
        );
        AssertOptimum(
            13.5,
            $$"""
            set k = 1..50;
            leader l { var x[i in k] >= 0, <= {{bound}}; maximize c: sum(i in k) y[i]; subject to b: sum(i in k) x[i] <= 7.5; }
            follower f[i in k] { var y[i] >= 0; minimize p[i]: y[i]; subject to r[i]: y[i] >= 3 * x[i] - 9; }
            """
        );
        AssertOptimum(
            443.0 / 36,
            $$"""
            leader l { var x >= 0, <= {{bound}}; var w >= 0, <= {{bound}}; maximize c: 3 * y + 4 * u - x - w; subject to b: x + w <= 7.5; }
            follower f { var y >= 0; maximize p: y; subject to r: y <= x; subject to r2: y <= 1 + 0.5 * x; }
            follower g { var u >= 0; maximize q: u; subject to s: u <= w; subject to s2: u <= 2 + 0.1 * w; }
            """
        );
    }

    [Theory]
    [MemberData(nameof(Bounds))]
    public void A_generous_bound_that_no_row_tightens_changes_nothing(string bound) =>
        AssertOptimum(
            4,
            $$"""
            leader l { var x >= 0, <= {{bound}}; var w >= 0; maximize c: y + w; subject to b: y / 3 + x + w - v <= 4; subject to n: v <= y / 3; var v; }
            follower f { var y >= 0; minimize p: y; subject to r: y >= 3 * x - 9; }
            """
        );

    [Theory]
    [InlineData("minimize c: 1000 * y;")]
    [InlineData("minimize c: x - 999999.5; subject to off: y <= 0;")]
    public void Plans_inside_the_usual_margin_are_found(string wish) =>
        AssertOptimum(
            0,
            $$"""
            leader l { var x >= 0, <= 2e6; {{wish}} subject to low: x >= 999999.5; }
            follower f { var y binary; maximize p: y; subject to r: 1e6 * y <= x; }
            """
        );

    [Fact]
    public void A_large_profit_elsewhere_hides_no_quotas() =>
        AssertOptimum(
            40,
            """
            leader l { var x >= 0, <= 100; minimize c: x; subject to off: y <= 0; subject to low: x >= 40; }
            follower f {
              var y binary; var b >= 0, <= 1e8; var s >= 0;
              maximize p: b + 0.1 * s - 5 * y; maximize p2: y;
              subject to r: s <= x; subject to r2: s <= 100 * y;
            }
            """
        );

    [Fact]
    public void A_switch_with_a_huge_coefficient_is_paid_for() =>
        AssertOptimum(
            3,
            "leader l { var y >= 0, <= 0.5; var z binary; maximize c: 10 * y - 2 * z; subject to r: y <= 1e9 * z; }"
        );

    private static void AssertOptimum(double expected, string text)
    {
        var result = ModelText.Solve(text);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(expected, result.Plan!["c"].Value, 1e-6);
        Assert.Equal(expected, result.Bound!.Value, 2e-5);
    }
}
