using System.Diagnostics;
using BilevelActors.Client.Messages;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Client;

/// <summary>
/// The engine that calls grains, from an Orleans client or from inside a silo. A call that meets a lost silo is sent again for
/// up to two minutes. Disposing it leaves the runs going.
/// </summary>
public sealed class ClusterEngine : IEngine
{
    private readonly Task<IGrainFactory> connection;
    private readonly Func<ValueTask>? close;

    /// <summary>An engine over a client or silo that the caller starts and stops.</summary>
    public ClusterEngine(IGrainFactory grains)
        : this(Task.FromResult(grains ?? throw new ArgumentNullException(nameof(grains))), close: null)
    {
    }

    internal ClusterEngine(Task<IGrainFactory> connection, Func<ValueTask>? close) =>
        (this.connection, this.close) = (connection, close);

    /// <summary>Runs before a job is sent, while the connection may still be starting.</summary>
    internal Func<Job, Task>? Prepare { get; init; }

    /// <inheritdoc />
    public async Task<RunInfo> SubmitAsync(Job job, string? key = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(job);
        var (id, traceParent) = (RunIds.For(job, key), Activity.Current?.Id);
        await (Prepare?.Invoke(job) ?? Task.CompletedTask).WaitAsync(cancellation).ConfigureAwait(false);
        return await OnRunAsync<RunInfo>(id, run => run.SubmitAsync(Parcel.Of(job), traceParent), cancellation)
            .ConfigureAwait(false);
    }

    /// <inheritdoc />
    public Task<RunInfo> WatchAsync(string id, TimeSpan wait = default, CancellationToken cancellation = default) =>
        OnRunAsync<RunInfo>(id, run => run.WatchAsync(wait), cancellation);

    /// <inheritdoc />
    public Task<RunInfo> StopAsync(string id, CancellationToken cancellation = default) =>
        OnRunAsync<RunInfo>(id, run => run.StopAsync(), cancellation);

    /// <inheritdoc />
    public Task<RunInfo> ResumeAsync(string id, CancellationToken cancellation = default) =>
        OnRunAsync<RunInfo>(id, run => run.ResumeAsync(onlyIfActive: false), cancellation);

    /// <inheritdoc />
    public Task<JobResult> ResultAsync(string id, CancellationToken cancellation = default) =>
        CallAsync<JobResult>(grains => grains.GetGrain<ILeaderGrain>(RunIds.OfJob(id)).ResultAsync()!, cancellation);

    /// <inheritdoc />
    public Task<Job> JobAsync(string id, CancellationToken cancellation = default) =>
        OnRunAsync<Job>(id, run => run.JobAsync(), cancellation);

    /// <inheritdoc />
    public Task<RunPage> ListAsync(string? after = null, int limit = 50, CancellationToken cancellation = default) =>
        CallAsync<RunPage>(grains => grains.GetGrain<IRunListGrain>(0).ListAsync(after, limit)!, cancellation);

    /// <inheritdoc />
    public async Task DeleteAsync(string id, CancellationToken cancellation = default)
    {
        var calls = 0;
        try
        {
            await OnRunAsync<RunInfo>(id, run => { calls++; return run.DeleteAsync(); }, cancellation).ConfigureAwait(false);
        }
        catch (EngineException gone) when (gone.Error == EngineError.NotFound && calls > 1)
        {
            // The first call deleted it, and its answer was lost.
        }
    }

    /// <inheritdoc />
    public Task<RunInfo> SendAsync(string id, Submission submission, CancellationToken cancellation = default) =>
        OnNegotiationAsync<RunInfo>(id, negotiation => negotiation.SendAsync(Parcel.Of(submission)), cancellation);

    /// <inheritdoc />
    public Task<RunInfo> SeatAsync(string id, Seat seat, CancellationToken cancellation = default) =>
        OnNegotiationAsync<RunInfo>(id, negotiation => negotiation.SeatAsync(Parcel.Of(seat)), cancellation);

    /// <inheritdoc />
    public Task<NegotiationRecord> ReadAsync(string id, CancellationToken cancellation = default) =>
        OnNegotiationAsync<NegotiationRecord>(id, negotiation => negotiation.ReadAsync(), cancellation);

    /// <inheritdoc />
    public Task<PartyForm> FormAsync(string id, string party, CancellationToken cancellation = default) =>
        OnNegotiationAsync<PartyForm>(id, negotiation => negotiation.FormAsync(party), cancellation);

    /// <inheritdoc />
    public async Task<PositionTrial> TryAsync(string id, Move move, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(move);
        var ticket = Guid.NewGuid();
        try
        {
            return await OnNegotiationAsync<PositionTrial>(id, talks => talks.TryAsync(ticket, Parcel.Of(move)), cancellation)
                .ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (connection.IsCompletedSuccessfully)
        {
            (await connection.ConfigureAwait(false)).GetGrain<INegotiationGrain>(id).AbandonTrialAsync(ticket).Ignore();
            throw;
        }
    }

    /// <inheritdoc />
    public ValueTask DisposeAsync() => close?.Invoke() ?? ValueTask.CompletedTask;

    internal static IRunGrain GrainOf(IGrainFactory grains, string id) =>
        RunIds.IsNegotiation(id) ? grains.GetGrain<INegotiationGrain>(id) : grains.GetGrain<ILeaderGrain>(id);

    private Task<T> OnRunAsync<T>(string id, Func<IRunGrain, Task<Parcel>> call, CancellationToken cancellation)
        where T : class => CallAsync<T>(grains => call(GrainOf(grains, id))!, cancellation);

    private Task<T> OnNegotiationAsync<T>(string id, Func<INegotiationGrain, Task<Parcel?>> call, CancellationToken cancellation)
        where T : class =>
            CallAsync<T>(grains => call(grains.GetGrain<INegotiationGrain>(RunIds.OfNegotiation(id))), cancellation);

    private async Task<T> CallAsync<T>(Func<IGrainFactory, Task<Parcel?>> call, CancellationToken cancellation)
        where T : class
    {
        var grains = await connection.WaitAsync(cancellation).ConfigureAwait(false);
        return await Retries.UntilAnsweredAsync(async () => (await call(grains).ConfigureAwait(false))?.Open<T>(), cancellation)
            .ConfigureAwait(false);
    }
}
