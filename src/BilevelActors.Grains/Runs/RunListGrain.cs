using BilevelActors.Client.Messages;
using Orleans.Concurrency;

namespace BilevelActors.Grains.Runs;

/// <summary>Reads the list of runs from the store, on whichever silo is asked.</summary>
[StatelessWorker]
[GrainType("run-list")]
internal sealed class RunListGrain(RunServices services) : Grain, IRunListGrain
{
    public Task<Parcel> ListAsync(string? after, int limit) => Parcel.FromAsync(services.ListAsync(after, limit));
}
