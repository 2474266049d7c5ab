using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Storage;

namespace BilevelActors.Grains.Runs;

/// <summary>
/// One run in the store. Nothing is cached: each change is decided on what is stored and written only if that still stands, so
/// a second activation, another command or a write whose reply was lost cannot undo or double anything.
/// </summary>
internal sealed class RunRecord(string id, RunServices services)
{
    private const string JobDocument = "job";

    private readonly IRunStore store = services.Store;

    public string Id => id;

    public async Task<StoredRun> ReadAsync() => await store.ReadAsync(id) ?? throw EngineException.NoSuchRun(id);

    public async Task<Document> ReadAsync(string name) =>
        await store.ReadDocumentAsync(id, name) ?? throw EngineException.NoSuchRun(id);

    public async Task<Document> ReadJobAsync() => services.JustSubmitted.GetValueOrDefault(id) ?? await ReadAsync(JobDocument);

    /// <summary>False when the id is taken.</summary>
    public async Task<bool> TryCreateAsync(StoredRun run, Document job)
    {
        if (!await store.TryWriteAsync(run, [new(JobDocument, job)]))
        {
            return false;
        }

        services.JustSubmitted[id] = job;
        return true;
    }

    /// <summary>Stores what <paramref name="change"/> makes of the run, with the documents; nothing when it gives null.</summary>
    /// <returns>The run as it is stored afterwards.</returns>
    public async Task<StoredRun> UpdateAsync(Func<StoredRun, StoredRun?> change, params IReadOnlyList<NamedDocument> documents)
    {
        while (true)
        {
            var stored = await ReadAsync();
            if (change(stored) is not { } changed)
            {
                return stored;
            }

            changed = changed with { Version = stored.Version + 1, Info = changed.Info with { Updated = DateTimeOffset.UtcNow } };
            if (await store.TryWriteAsync(changed, documents))
            {
                return changed;
            }
        }
    }

    /// <summary>
    /// Stores the fruit of an attempt, waiting for the store if it is away, unless the run has ended meanwhile.
    /// </summary>
    public Task<StoredRun> SaveAsync(
        Attempt attempt, Func<StoredRun, StoredRun?> change, params IReadOnlyList<NamedDocument> documents) =>
        Retries.CallAsync(() => UpdateAsync(run => run.Info.IsActive ? change(run) : null, documents), attempt.Dropped);
}
