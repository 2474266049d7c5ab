using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

public sealed class DifficultFollowerTests
{
    /// <summary>Pays 3 for a unit of quota up to 6, and its second decision only costs.</summary>
    private const string SeesTwo = "var z >= 0, <= 6; maximize own: z; subject to room: z <= v + w;";

    /// <summary>The same in steps of a thousandth, which are too many pieces for a curve.</summary>
    private const string ManySteps =
        "var z >= 0; var n integer >= 0, <= 6000; maximize own: n; subject to room: n <= 1000 * v; subject to is: 1000 * z = n;";

    private static readonly SolveOptions ByCurves = new() { Method = "reaction-curves" };

    [Fact]
    public void A_curve_that_fails_its_checks_is_traced_in_rationals()
    {
        var model = ModelSource.FromFile(NumericsCase.PathOf("one-plant/stone.bilevel")).Load().Crisp;

        var curve = CurveTracer.Trace(
            model.FollowerProblems[0], new(0, double.PositiveInfinity, false), TestContext.Current.CancellationToken);

        Assert.Equal(CurveShortfall.None, curve.Shortfall);
        Assert.NotEmpty(curve.Pieces);
    }

    [Theory]
    [InlineData(SeesTwo)]
    [InlineData(ManySteps)]
    public void A_follower_with_no_curve_is_solved_apart(string odd)
    {
        var result = ModelText.Solve(Crowd(odd, total: 706), ByCurves);

        Assert.Equal((SolveStatus.Optimal, "reaction-curves"), (result.Status, result.Method));
        Assert.Equal(350 + 18, result.Plan!["gain"].Value, 1e-6);
    }

    [Fact]
    public void A_gap_that_prices_leave_is_reported_with_a_true_bound()
    {
        var result = ModelText.Solve(Crowd(SeesTwo, total: 707), ByCurves);

        Assert.Equal((SolveStatus.Feasible, true), (result.Status, result.Verified));
        Assert.Equal(350 + 18, result.Plan!["gain"].Value, 1e-6);
        Assert.InRange(result.Bound!.Value, 350 + 18, 350.5 + 18 + 1e-6);
        Assert.Contains("no reaction curve: odd", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Prices_lead_away_from_a_plan_that_leaves_the_others_none()
    {
        var result = ModelText.Solve(Crowd(SeesTwo, total: 2006, "subject to all_work: sum(i in k) y[i] + z >= 1003;"), ByCurves);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(1000 + 18, result.Plan!["gain"].Value, 1e-6);
    }

    [Fact]
    public void A_follower_apart_with_no_plan_makes_the_model_infeasible()
    {
        var stage = ModelText.Load(Crowd(SeesTwo, total: 706, "subject to little: z <= 1; subject to much: v >= 2;")).Crisp;
        using var solver = new BilevelSolver(1);

        var outcome = solver.Within(
            ByCurves,
            null,
            context => context.Optimize(new(stage, stage.Leader.Objectives[0], ByCurves.Gap)),
            TestContext.Current.CancellationToken);

        Assert.Equal(SolveStatus.Infeasible, outcome.Status);
    }

    private static string Crowd(string odd, int total, string rows = "") => $$"""
        set k = 1..1000;
        leader l {
          var x[i in k] >= 0, <= 3; var v >= 0, <= 9; var w >= 0, <= 9;
          maximize gain: sum(i in k) y[i] + 3 * z - w;
          subject to all: sum(i in k) x[i] + v + w <= {{total}};
          {{rows}}
        }
        follower f[i in k] { var y[i] binary; maximize aim[i]: y[i]; subject to cap[i]: 2 * y[i] <= x[i]; }
        follower odd { {{odd}} }
        """;
}
