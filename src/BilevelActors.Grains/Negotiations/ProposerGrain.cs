using BilevelActors.Client.Messages;
using BilevelActors.Grains.Calls;
using BilevelActors.Grains.Followers;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using Orleans.Concurrency;
using Orleans.Placement;

namespace BilevelActors.Grains.Negotiations;

/// <summary>The leader of one negotiation, in its part as the one who proposes. The key is the table's.</summary>
[Alias("proposer")]
internal interface IProposerGrain : IWorkerGrain, IGrainWithStringKey;

/// <summary>
/// Reads the model, briefs the parties and works out each round with the follower grains. It stores nothing, and is placed
/// beside the negotiation's grain. It is reentrant so that a round can be watched and abandoned.
/// </summary>
[Reentrant]
[GrainType("proposer")]
[PreferLocalPlacement]
[CollectionAgeLimit(Hours = 2)]
internal sealed class ProposerGrain : Grain, IProposerGrain, IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly WatchedWork work;
    private readonly LeaderDesk desk;
    private volatile SolveProgress? progress;

    public ProposerGrain(IGrainContext context, IGrainFactory grains, IClusterMembershipService cluster, RunServices services)
    {
        var table = context.GrainId.Key.ToString()!;
        var followers = new GrainFollowers(table, grains, cluster, services);
        work = new(services);
        desk = new(new RunRecord(GrainNegotiators.RunOf(table), services), followers, services.Settings.Policies);
    }

    public async Task<WorkResponse> AskAsync(WorkRequest request)
    {
        var reply = await work.WatchAsync(request.Ticket, ProgressInterval, stop =>
        {
            progress = null;
            var silo = GrainContext.Address.SiloAddress?.Endpoint.ToString();
            return desk.AnswerAsync(request.Question.Open<LeaderRequest>(), silo, request.TraceParent, this, stop);
        });
        return new(reply, Progress: reply is null && progress is { } state ? Parcel.Of(state) : null);
    }

    public Task AbandonAsync(long ticket) => work.AbandonAsync(ticket);

    public Task ReleaseAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        work.AbandonAllAsync();

    public void Report(SolveProgress value) => progress = value;

    public void Dispose() => desk.Dispose();
}
