using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Tests.Leader;

public sealed class SolveChainTests
{
    private const string TwoAims =
        "leader l { var x >= 0; var y >= 0; maximize a: x; maximize b: y; subject to room: x + 2 * y <= 8; }";

    [Fact]
    public void A_model_with_no_follower_is_balanced_halfway()
    {
        var result = ModelText.Solve(TwoAims);

        Assert.Equal((SolveStatus.Optimal, "single-level", true), (result.Status, result.Method, result.Verified));
        Assert.Equal([4, 2], result.Plan!.Variables.Select(variable => Math.Round(variable.Value, 9)));
        Assert.Equal([(8, 0), (4, 0)], result.Satisfaction.Select(each => (each.Best, each.Worst)));
    }

    [Fact]
    public void Objectives_that_do_not_compete_are_fully_satisfied()
    {
        var result = ModelText.Solve("leader l { var x >= 0, <= 3; maximize a: x; maximize b: 2 * x; minimize c: 7; }");

        Assert.Equal((SolveStatus.Optimal, 3), (result.Status, result.Plan!["x"].Value));
        Assert.All(result.Satisfaction, each => Assert.Equal(1, each.Level));
    }

    [Theory]
    [InlineData("var x >= 0; maximize a: x;", SolveStatus.Unbounded)]
    [InlineData("var x integer >= 0; maximize a: x;", SolveStatus.Unbounded)]
    [InlineData("var x >= 0; var y; maximize a: x; subject to p: y >= 1; subject to q: y <= 0;", SolveStatus.Infeasible)]
    [InlineData("var x >= 0; var y integer >= 0, <= 9; maximize a: x; subject to p: 2 * y = 1;", SolveStatus.Infeasible)]
    public void Unbounded_and_infeasible_are_told_apart(string body, SolveStatus expected)
    {
        var result = ModelText.Solve($"leader l {{ {body} }}");

        Assert.Equal(expected, result.Status);
        Assert.Null(result.Plan);
        Assert.NotEmpty(result.Notes);
    }

    [Fact]
    public void A_conflict_names_bounds_and_leaves_out_innocent_rows()
    {
        var result = ModelText.Solve(
            "leader l { var x >= 0, <= 2; var y >= 0; minimize a: y; subject to p: y <= 9; subject to q: x - y >= 3; }"
        );

        Assert.Equal(["q", "x <= 2"], result.Conflict);
    }

    [Fact]
    public void An_unbounded_follower_is_named_with_its_objective()
    {
        var result = ModelText.Solve(
            "leader l { var x >= 0, <= 1; minimize a: y; } follower f { var y; maximize aim: y; subject to p: y >= x; }"
        );

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("f has no best answer", result.Notes[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("c", "auto", 0, "no objective named 'c'")]
    [InlineData(null, "guess", 0, "no method named 'guess'")]
    [InlineData(null, "auto", -1, "gap is -1")]
    [InlineData(null, "auto", double.NaN, "gap is NaN")]
    public void Senseless_options_are_refused(string? objective, string method, double gap, string expected)
    {
        var refusal = Assert.Throws<InputException>(() =>
            ModelText.Solve(
                TwoAims,
                new()
                {
                    Objective = objective,
                    Method = method,
                    Gap = gap,
                }
            )
        );

        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stop_before_any_plan_gives_no_values()
    {
        var result = ModelText.Solve(TwoAims, new() { TimeLimit = TimeSpan.Zero });

        Assert.Equal((SolveStatus.Stopped, null, false), (result.Status, result.Plan, result.Verified));
    }

    [Theory]
    [InlineData("tax")]
    [InlineData(null)]
    public void A_stop_after_the_first_plan_gives_it_verified(string? objective)
    {
        using var scratch = new ScratchFolder();
        using var solver = new BilevelSolver();
        using var stop = new CancellationTokenSource();
        var model = ModelSource.FromFile(ManyPlants.Write(scratch.Root, 100)).Load();

        var result = solver.Solve(model, new() { Objective = objective }, new StopAtFirstPlan(stop), stop.Token);

        Assert.Equal((SolveStatus.Feasible, true), (result.Status, result.Verified));
        Assert.InRange(ManyPlants.BestTax(100)!.Value, result.Plan!["tax"].Value - 0.01, result.Bound ?? double.MaxValue);
    }

    private sealed class StopAtFirstPlan(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Best is not null)
            {
                stop.Cancel();
            }
        }
    }
}
