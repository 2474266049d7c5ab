using System.Collections.Concurrent;
using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Jobs;
using BilevelActors.Grains.Negotiations;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains;

/// <summary>
/// The engine with no silo: the same keepers as in the grains, with followers and parties answering on threads. Nothing that it
/// touches may name a type of Orleans, whose assemblies would take longer to load than a small model takes to solve.
/// </summary>
/// <param name="store">Where runs are kept. It is disposed with the engine, if it can be.</param>
/// <param name="settings">The threads and limits.</param>
internal sealed class DirectEngine(IRunStore store, RunSettings settings) : IEngine
{
    private readonly RunServices services = new(store, settings);
    private readonly ConcurrentDictionary<string, RunKeeper> keepers = [];

    public Task<RunInfo> SubmitAsync(Job job, string? key = null, CancellationToken cancellation = default) =>
        KeeperOf(RunIds.For(job, key)).SubmitAsync(Document.Of(job), Activity.Current?.Id).WaitAsync(cancellation);

    public async Task<RunInfo> WatchAsync(string id, TimeSpan wait = default, CancellationToken cancellation = default) =>
        await KeeperOf(id).WatchAsync(wait).WaitAsync(cancellation);

    public async Task<RunInfo> StopAsync(string id, CancellationToken cancellation = default) =>
        await KeeperOf(id).StopAsync().WaitAsync(cancellation);

    public async Task<RunInfo> ResumeAsync(string id, CancellationToken cancellation = default) =>
        await KeeperOf(id).ResumeAsync(onlyIfActive: false).WaitAsync(cancellation);

    public async Task<JobResult> ResultAsync(string id, CancellationToken cancellation = default) =>
        (await ((JobKeeper)KeeperOf(RunIds.OfJob(id))).ResultAsync().WaitAsync(cancellation)).Read<JobResult>();

    public async Task<Job> JobAsync(string id, CancellationToken cancellation = default) =>
        (await KeeperOf(id).JobAsync().WaitAsync(cancellation)).Read<Job>();

    public Task<RunPage> ListAsync(string? after = null, int limit = 50, CancellationToken cancellation = default) =>
        services.ListAsync(after, limit).WaitAsync(cancellation);

    public async Task DeleteAsync(string id, CancellationToken cancellation = default) =>
        await KeeperOf(id).DeleteAsync().WaitAsync(cancellation);

    public Task<RunInfo> SendAsync(string id, Submission submission, CancellationToken cancellation = default) =>
        UntilAnsweredAsync(id, negotiation => negotiation.SendAsync(submission), cancellation);

    public Task<RunInfo> SeatAsync(string id, Seat seat, CancellationToken cancellation = default) =>
        UntilAnsweredAsync(id, negotiation => negotiation.SeatAsync(seat), cancellation);

    public Task<NegotiationRecord> ReadAsync(string id, CancellationToken cancellation = default) =>
        UntilAnsweredAsync(id, negotiation => negotiation.ReadAsync(), cancellation);

    public Task<PartyForm> FormAsync(string id, string party, CancellationToken cancellation = default) =>
        UntilAnsweredAsync(id, negotiation => negotiation.FormAsync(party), cancellation);

    public async Task<PositionTrial> TryAsync(string id, Move move, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(move);
        var ticket = Guid.NewGuid();
        try
        {
            return await UntilAnsweredAsync(id, negotiation => negotiation.TryAsync(ticket, move), cancellation);
        }
        catch (OperationCanceledException)
        {
            ((NegotiationKeeper)KeeperOf(id)).AbandonTrial(ticket);
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(keepers.Values.Select(keeper => keeper.LeaveAsync()));
        services.Dispose();
        (store as IDisposable)?.Dispose();
    }

    private async Task<T> UntilAnsweredAsync<T>(string id, Func<NegotiationKeeper, Task<T?>> call, CancellationToken cancellation)
        where T : class
    {
        var negotiation = (NegotiationKeeper)KeeperOf(RunIds.OfNegotiation(id));
        return await Retries.UntilAnsweredAsync(() => call(negotiation), cancellation);
    }

    private RunKeeper KeeperOf(string id) => keepers.GetOrAdd(id, _ => RunIds.IsNegotiation(id)
        ? new NegotiationKeeper(id, services, _ => new DirectNegotiators(id, services))
        : new JobKeeper(id, services, () => new DirectFollowers(services.Threads)));
}
