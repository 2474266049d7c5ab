using System.Diagnostics;
using BilevelActors.Modeling.Negotiations;
using static System.FormattableString;

namespace BilevelActors.Client.Http;

/// <summary>
/// The engine that calls the HTTP API of <c>bilevel serve</c>. Once a server has answered, a call that meets a lost silo is sent
/// again for up to two minutes, and counts once. Disposing it leaves the runs going.
/// </summary>
/// <param name="options">The servers and the token.</param>
public sealed class HttpEngine(HttpEngineOptions options) : IEngine
{
    internal const string KeyHeader = "Idempotency-Key";
    private const double LongestWaitSeconds = 30;

    private readonly HttpCalls calls = new(options);

    /// <summary>The spans that join a sender's trace to its run's.</summary>
    internal static ActivitySource Spans { get; } = new("BilevelActors.Http");

    /// <inheritdoc />
    public async Task<RunInfo> SubmitAsync(Job job, string? key = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(job);
        using var span = Spans.StartActivity($"submit {job.Kind} {job.Source.Name}", ActivityKind.Client);
        var call = HttpCall.With(HttpMethod.Post, "runs", job) with { Key = key ?? Guid.NewGuid().ToString("N") };
        return await calls.SendAsync<RunInfo>(call, cancellation).ConfigureAwait(false);
    }

    /// <inheritdoc />
    public Task<RunInfo> WatchAsync(string id, TimeSpan wait = default, CancellationToken cancellation = default) =>
        GetAsync<RunInfo>(
            Invariant($"{PathOf(id)}?wait={Math.Clamp(wait.TotalSeconds, 0, LongestWaitSeconds):0.###}"),
            cancellation
        );

    /// <inheritdoc />
    public Task<RunInfo> StopAsync(string id, CancellationToken cancellation = default) =>
        calls.SendAsync<RunInfo>(new(HttpMethod.Post, $"{PathOf(id)}/stop"), cancellation);

    /// <inheritdoc />
    public Task<RunInfo> ResumeAsync(string id, CancellationToken cancellation = default) =>
        calls.SendAsync<RunInfo>(new(HttpMethod.Post, $"{PathOf(id)}/resume"), cancellation);

    /// <inheritdoc />
    public Task<JobResult> ResultAsync(string id, CancellationToken cancellation = default) =>
        GetAsync<JobResult>($"{PathOf(id)}/result/typed", cancellation);

    /// <inheritdoc />
    public Task<Job> JobAsync(string id, CancellationToken cancellation = default) =>
        GetAsync<Job>($"{PathOf(id)}/job", cancellation);

    /// <inheritdoc />
    public Task<RunPage> ListAsync(string? after = null, int limit = 50, CancellationToken cancellation = default) =>
        GetAsync<RunPage>(
            Invariant($"runs?limit={Math.Clamp(limit, 1, 1000)}")
                + (after is null ? "" : $"&after={Uri.EscapeDataString(after)}"),
            cancellation
        );

    /// <inheritdoc />
    public Task DeleteAsync(string id, CancellationToken cancellation = default) => calls.DeleteAsync(PathOf(id), cancellation);

    /// <inheritdoc />
    public Task<RunInfo> SendAsync(string id, Submission submission, CancellationToken cancellation = default) =>
        calls.SendAsync<RunInfo>(HttpCall.With(HttpMethod.Post, $"{PathOf(id)}/moves", submission), cancellation);

    /// <inheritdoc />
    public Task<RunInfo> SeatAsync(string id, Seat seat, CancellationToken cancellation = default) =>
        calls.SendAsync<RunInfo>(HttpCall.With(HttpMethod.Put, $"{PathOf(id)}/seat", seat), cancellation);

    /// <summary>All that is stored of a negotiation, or with a party's token what that party may see of it.</summary>
    public Task<NegotiationRecord> ReadAsync(string id, CancellationToken cancellation = default) =>
        GetAsync<NegotiationRecord>($"{PathOf(id)}/negotiation", cancellation);

    /// <inheritdoc />
    public Task<PartyForm> FormAsync(string id, string party, CancellationToken cancellation = default) =>
        GetAsync<PartyForm>($"{PathOf(id)}/form?party={Uri.EscapeDataString(party)}", cancellation);

    /// <inheritdoc />
    public Task<PositionTrial> TryAsync(string id, Move move, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(move);
        var call = HttpCall.With(HttpMethod.Post, $"{PathOf(id)}/trial?party={Uri.EscapeDataString(move.Party)}", move.Position);
        return calls.SendAsync<PositionTrial>(call with { Patience = Timeout.InfiniteTimeSpan }, cancellation);
    }

    /// <summary>Makes a token with which a party can take part in a negotiation. Any token that it had stops working.</summary>
    public async Task<string> IssueTokenAsync(string id, string party, CancellationToken cancellation = default)
    {
        var call = HttpCall.With(HttpMethod.Post, $"{PathOf(id)}/tokens", new TokenRequest([party]));
        return (await calls.SendAsync<PartyToken[]>(call, cancellation).ConfigureAwait(false))[0].Token;
    }

    /// <inheritdoc />
    public ValueTask DisposeAsync()
    {
        calls.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string PathOf(string id) => $"runs/{RunIds.Checked(id)}";

    private Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        calls.SendAsync<T>(new(HttpMethod.Get, path), cancellation);
}

/// <summary>The parties that are to get tokens.</summary>
internal sealed record TokenRequest(ImmutableArray<string> Parties);

/// <summary>A party and its token, which is shown this once.</summary>
internal sealed record PartyToken(string Party, string Token);
