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
