using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Storage;
using StackExchange.Redis;

namespace BilevelActors.Server.Storage;

/// <summary>
/// Runs in Redis: a hash for each run with its documents, and two sorted sets of positions, one of all runs and one of the
/// active. A script makes each write, so it is all or nothing, in the append-only file too.
/// </summary>
/// <param name="redis">The connection, which the store then owns.</param>
/// <param name="cluster">The cluster's name, which begins every key.</param>
internal sealed class RedisRunStore(IConnectionMultiplexer redis, string cluster) : IRunStore, IDisposable
{
    private const string RunField = "run";

    private const string Write = """
        if tonumber(redis.call('HGET', KEYS[1], 'version') or 0) ~= ARGV[1] - 1 then return 0 end
        redis.call('HSET', KEYS[1], 'version', ARGV[1], 'position', ARGV[2], 'run', ARGV[4])
        for at = 5, #ARGV, 2 do redis.call('HSET', KEYS[1], ARGV[at], ARGV[at + 1]) end
        redis.call('ZADD', KEYS[2], 0, ARGV[2])
        if ARGV[3] == '1' then redis.call('ZADD', KEYS[3], 0, ARGV[2]) else redis.call('ZREM', KEYS[3], ARGV[2]) end
        return 1
        """;

    private const string Delete = """
        local position = redis.call('HGET', KEYS[1], 'position')
        if not position then return 0 end
        redis.call('ZREM', KEYS[2], position)
        redis.call('ZREM', KEYS[3], position)
        return redis.call('UNLINK', KEYS[1])
        """;

    // The braces keep all keys in one slot of a Redis Cluster, as a script needs them.
    private readonly string prefix = $"{{{cluster}}}:";

    private RedisKey All => prefix + "runs";

    private RedisKey Active => prefix + "active";

    public async Task<StoredRun?> ReadAsync(string id) => (await FieldAsync(id, RunField))?.Read<StoredRun>();

    public Task<Document?> ReadDocumentAsync(string id, string name) => FieldAsync(id, FieldOf(name));

    public async Task<bool> TryWriteAsync(StoredRun run, IReadOnlyList<NamedDocument> documents) =>
        await RunAsync(
            Write,
            run.Info.Id,
            [
                run.Version,
                run.Position,
                run.Info.IsActive,
                Document.Of(run).ToBytes(),
                .. documents.SelectMany(document => new RedisValue[] { FieldOf(document.Name), document.Content.ToBytes() }),
            ]
        );

    public async Task<IReadOnlyList<StoredRun>> ListAsync(string? after, int limit)
    {
        var runs = new List<StoredRun>();
        while (runs.Count < limit)
        {
            var positions = await UseAsync(database =>
                database.SortedSetRangeByValueAsync(All, default, after, Exclude.Stop, Order.Descending, take: limit - runs.Count)
            );
            if (positions.Length == 0)
            {
                break;
            }

            // A run may be deleted between the two reads; the loop then fills the page up.
            runs.AddRange((await Task.WhenAll(positions.Select(position => ReadAsync(IdAt(position))))).OfType<StoredRun>());
            after = positions[^1];
        }

        return runs;
    }

    public async Task<IReadOnlyList<string>> ListActiveAsync() =>
        [.. (await UseAsync(database => database.SortedSetRangeByRankAsync(Active))).Select(IdAt)];

    public Task DeleteAsync(string id) => RunAsync(Delete, id, []);

    public IDisposable? TryClaim(string id) => Claim.Unopposed;

    /// <summary>Marks a new store with this version's format, and refuses one of a later version.</summary>
    public async Task OpenAsync()
    {
        await UseAsync(database => database.StringSetAsync(prefix + "format", IRunStore.Format, when: When.NotExists));
        if ((int)await UseAsync(database => database.StringGetAsync(prefix + "format")) is > IRunStore.Format and var format)
        {
            throw new EngineException(
                EngineError.Fault,
                $"The runs in Redis have format {format}, and this version reads up to {IRunStore.Format}.",
                "Update BilevelActors."
            );
        }
    }

    public void Dispose() => redis.Dispose();

    private static string FieldOf(string document) => "document:" + document;

    private static string IdAt(RedisValue position) => position.ToString().Split('-')[^1];

    private RedisKey KeyOf(string id) => $"{prefix}run:{id}";

    private async Task<Document?> FieldAsync(string id, string field) =>
        (byte[]?)await UseAsync(database => database.HashGetAsync(KeyOf(id), field)) is { } bytes
            ? Document.FromBytes(bytes)
            : null;

    // The script is sent each time, since a Redis that has restarted remembers none.
    private async Task<bool> RunAsync(string script, string id, RedisValue[] values) =>
        (bool)
            await UseAsync(database =>
                database.ScriptEvaluateAsync(script, [KeyOf(id), All, Active], values, CommandFlags.NoScriptCache)
            );

    private async Task<T> UseAsync<T>(Func<IDatabase, Task<T>> use)
    {
        try
        {
            return await use(redis.GetDatabase());
        }
        catch (Exception failure) when (failure is RedisException or RedisTimeoutException or ObjectDisposedException)
        {
            // A Redis that is loading, full or unable to write says so, and takes writes again once that is over.
            var problem = failure is RedisServerException ? $"Redis refused: {failure.Message}" : "Redis does not answer.";
            throw new EngineException(EngineError.Unavailable, problem, "Stored runs continue when it is back.", failure);
        }
    }
}
