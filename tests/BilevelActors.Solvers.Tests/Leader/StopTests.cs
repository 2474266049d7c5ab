using BilevelActors.Formats;
using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Tests.Leader;

public sealed class StopTests
{
    [Fact]
    public void A_stop_returns_the_plan_that_progress_has_shown()
    {
        var known = NumericsCase.Named("stop-loses-plan.bilevel");
        var (value, allowed) = (known.Value!.Value, new SolveOptions().Gap * known.Value.Value);
        using var solver = new BilevelSolver(1);
        using var stop = new CancellationTokenSource();
        var progress = new StopWhen(state => state.Best is { } best && Math.Abs(best - value) <= allowed, stop);

        var result = solver.Solve(ModelSource.FromFile(NumericsCase.PathOf(known.Name)).Load(), null, progress, stop.Token);

        Assert.True(stop.IsCancellationRequested);
        Assert.True(result.Verified, $"The result is {result.Status}.");
        Assert.Equal(value, result.Plan![known.Objective].Value, allowed);
    }

    /// <summary>
    /// Each follower's best quota is at a jump, and with the small coefficient the usual margin must be widened.
    /// </summary>
    [Theory]
    [InlineData(3, "y[i] <= x[i]")]
    [InlineData(60, "y[i] <= x[i]")]
    [InlineData(60, "y[i] <= 0.9999 + 0.0001 * x[i]")]
    public void A_stop_at_any_report_after_a_plan_returns_one(int count, string row)
    {
        var model = ModelText.Load($$"""
            set k = 1..{{count}};
            leader l {
              var x[i in k] >= 0, <= 2;
              maximize gain: sum(i in k) (x[i] - 5 * y[i]);
              subject to all: sum(i in k) x[i] <= {{count}} - 0.5;
            }
            follower f[i in k] { var y[i] binary; maximize aim[i]: y[i]; subject to cap[i]: {{row}}; }
            """);
        using var solver = new BilevelSolver(1);
        var stops = 0;
        for (var isStopped = true; isStopped; stops += isStopped ? 1 : 0)
        {
            using var stop = new CancellationTokenSource();
            var (hasPlan, left) = (false, stops);
            var progress = new StopWhen(state => (hasPlan |= state.Best is not null) && left-- == 0, stop);

            var result = solver.Solve(model, null, progress, stop.Token);

            isStopped = stop.IsCancellationRequested;
            Assert.True(result.Verified, $"Stop {stops} gives {result.Status}.");
            Assert.InRange(result.Bound!.Value, count - 0.5 - 1e-6, count);
        }

        Assert.NotEqual(0, stops);
    }

    private sealed class StopWhen(Predicate<SolveProgress> isTime, CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (isTime(value))
            {
                stop.Cancel();
            }
        }
    }
}
