using BilevelActors.Client.Messages;
using BilevelActors.Grains.Followers;
using BilevelActors.Grains.Runs;
using Orleans.Concurrency;
using Orleans.Placement;

namespace BilevelActors.Grains.Jobs;

/// <summary>
/// The leader of a job: it runs the method on a thread of its own, asks the follower grains, and keeps checkpoints and the
/// result. It lives on the silo that took the job, so that neither model nor plan has to cross the network again.
/// </summary>
[Reentrant]
[GrainType("leader")]
[PreferLocalPlacement]
internal sealed class LeaderGrain : RunGrain, ILeaderGrain
{
    private readonly JobKeeper keeper;

    public LeaderGrain(IGrainContext context, IGrainFactory grains, IClusterMembershipService cluster, RunServices services)
    {
        var id = context.GrainId.Key.ToString()!;
        keeper = new(id, services, () => new GrainFollowers(id, grains, cluster, services));
    }

    protected override RunKeeper Keeper => keeper;

    public Task<Parcel> ResultAsync() => Parcel.FromAsync(keeper.ResultAsync());
}
