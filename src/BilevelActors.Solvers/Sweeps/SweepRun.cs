using BilevelActors.Modeling;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Fronts;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Sweeps;

/// <summary>
/// Solves a model at every point of a grid, several points at a time. Each gives what a solve of its own would.
/// </summary>
/// <param name="axes">The parameters and their values.</param>
/// <param name="modelAt">Makes the model for some values.</param>
/// <param name="context">The context of the whole sweep.</param>
internal sealed class SweepRun(
    ImmutableArray<SweepAxis> axes, Func<IReadOnlyDictionary<string, string>, BilevelModel> modelAt, SolveContext context)
{
    private readonly ImmutableArray<ImmutableArray<string>> grid = SweepGrid.Of(axes);
    private int done;

    /// <param name="width">How many points are solved at once.</param>
    /// <exception cref="InputException">The grid, one of its values or the options do not fit the model.</exception>
    public Sweep Run(int width)
    {
        // Leaders wait for their followers, so they cannot share the followers' threads.
        using var leaders = new SolverThreads(width);
        T[] ForAll<T>(IEnumerable<ImmutableArray<string>> points, Func<ImmutableArray<string>, T> work)
        {
            var flow = ExecutionContext.Capture();
            return Task.WhenAll(points.Select(values => leaders.Run(() =>
            {
                // The spans of a point belong to the sweep's trace.
                ExecutionContext.Restore(flow ?? ExecutionContext.Capture()!);
                return work(values);
            }))).GetAwaiter().GetResult();
        }

        Report(0);
        var model = ModelAt(grid[0]);

        // A mistyped value is refused before any time goes into solving.
        var eachValue = axes.SelectMany((axis, at) => axis.Values.Skip(1).Select(value => grid[0].SetItem(at, value)));
        if (Array.Find(ForAll(eachValue, FaultAt), fault => fault is not null) is { } refusal)
        {
            throw refusal;
        }

        // The first point goes alone, so that the others find the curves that their values do not touch.
        SweepPoint[] points = [Solved(grid[0], model), .. ForAll(grid.Skip(1), SolvedOrExplained)];
        return new(axes, FrontPoints.ObjectivesOf(model.Leader.Objectives.Select(objective => objective.Plain)), [.. points]);
    }

    private BilevelModel ModelAt(ImmutableArray<string> values) =>
        modelAt(axes.Zip(values).ToDictionary(pair => pair.First.Parameter, pair => pair.Second));

    private InputException? FaultAt(ImmutableArray<string> values)
    {
        try
        {
            _ = context.Stop.IsCancellationRequested ? null : ModelAt(values);
            return null;
        }
        catch (InputException fault)
        {
            var place = string.Join(", ", axes.Zip(values, (axis, value) => $"{axis.Parameter}={value}"));
            return new($"At {place}: {fault.Problem}", fault.Remedy, fault.Location);
        }
    }

    /// <summary>Values that fail only together must not cost the other points their results.</summary>
    private SweepPoint SolvedOrExplained(ImmutableArray<string> values)
    {
        SweepPoint Unsolved(string cause) => new(values, new(SolveStatus.Stopped, context.Options.Method) { Notes = [cause] });
        try
        {
            return context.Stop.IsCancellationRequested
                ? Unsolved("The sweep was stopped before this point.")
                : Solved(values, ModelAt(values));
        }
        catch (InputException fault)
        {
            Report(Interlocked.Increment(ref done));
            return Unsolved(fault.Message);
        }
    }

    private SweepPoint Solved(ImmutableArray<string> values, BilevelModel model)
    {
        var result = SolveChain.Run(model, context.ForOneOfMany());
        Report(Interlocked.Increment(ref done));
        return new(values, result with { Phases = [] });
    }

    private void Report(int count) => context.Report(new SolveProgress(ExactFront.Phase) { Done = count, Total = grid.Length });
}
