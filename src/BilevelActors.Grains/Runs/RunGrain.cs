using BilevelActors.Client.Messages;

namespace BilevelActors.Grains.Runs;

/// <summary>
/// The grain that makes a <see cref="RunKeeper"/> the only one of its run in the cluster. It must be reentrant, since watchers
/// wait inside their calls; the keeper puts changes in order.
/// </summary>
internal abstract class RunGrain : Grain, IRunGrain
{
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromMinutes(1);

    protected abstract RunKeeper Keeper { get; }

    public Task<Parcel> SubmitAsync(Parcel job, string? traceParent) =>
        Parcel.FromAsync(Keeper.SubmitAsync(job.Document, traceParent));

    public Task<Parcel> WatchAsync(TimeSpan wait) => Parcel.FromAsync(Keeper.WatchAsync(wait));

    public Task<Parcel> StopAsync() => Parcel.FromAsync(Keeper.StopAsync());

    public Task<Parcel> ResumeAsync(bool onlyIfActive) => Parcel.FromAsync(Keeper.ResumeAsync(onlyIfActive));

    public Task<Parcel> DeleteAsync() => Parcel.FromAsync(Keeper.DeleteAsync());

    public Task<Parcel> JobAsync() => Parcel.FromAsync(Keeper.JobAsync());

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        // Work in the background does not count as use, and a run must go on when nobody watches it.
        this.RegisterGrainTimer(
            KeepAliveAsync, new() { DueTime = KeepAliveInterval, Period = KeepAliveInterval, Interleave = true });
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => Keeper.LeaveAsync();

    private Task KeepAliveAsync()
    {
        if (Keeper.IsWorking)
        {
            DelayDeactivation(KeepAliveInterval * 5);
        }

        return Task.CompletedTask;
    }
}
