using BilevelActors.Modeling;

namespace BilevelActors.Grains.Runs;

/// <summary>One process's go at a run, from its place in the queue until it is done or dropped.</summary>
internal sealed class Attempt : IProgress<SolveProgress>, IDisposable
{
    private readonly CancellationTokenSource dropped;
    private readonly CancellationTokenSource stop;
    private volatile SolveProgress? progress;

    public Attempt(RunQueue.Place place, CancellationToken ending)
    {
        Place = place;
        dropped = CancellationTokenSource.CreateLinkedTokenSource(ending);
        stop = CancellationTokenSource.CreateLinkedTokenSource(dropped.Token);
        (Dropped, Stop) = (dropped.Token, stop.Token);
    }

    public RunQueue.Place Place { get; }

    /// <summary>Fires when nothing more of this attempt may be stored: the run is deleted, or its silo is leaving.</summary>
    public CancellationToken Dropped { get; }

    /// <summary>Fires when the work should end with what it has, and also when it is dropped.</summary>
    public CancellationToken Stop { get; }

    public SolveProgress? Progress => progress;

    public void Report(SolveProgress value) => progress = value;

    // The callbacks interrupt native solvers, which is no work for a grain's scheduler.
    public Task RequestStopAsync() => stop.CancelAsync();

    public Task DropAsync() => dropped.CancelAsync();

    public void Dispose()
    {
        Place.Dispose();
        stop.Dispose();
        dropped.Dispose();
    }
}
