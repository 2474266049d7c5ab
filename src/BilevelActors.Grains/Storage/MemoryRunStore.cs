using System.Collections.Concurrent;
using BilevelActors.Client.Messages;

namespace BilevelActors.Grains.Storage;

/// <summary>Runs that last as long as the process. Nothing is encoded, so a plain solve pays nothing for it.</summary>
internal sealed class MemoryRunStore : IRunStore
{
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<string, bool> claims = [];
    private readonly Dictionary<string, (StoredRun Run, Dictionary<string, Document> Documents)> runs = [];

    public Task<StoredRun?> ReadAsync(string id)
    {
        lock (gate)
        {
            return Task.FromResult<StoredRun?>(runs.GetValueOrDefault(id).Run);
        }
    }

    public Task<Document?> ReadDocumentAsync(string id, string name)
    {
        lock (gate)
        {
            return Task.FromResult(runs.GetValueOrDefault(id).Documents?.GetValueOrDefault(name));
        }
    }

    public Task<bool> TryWriteAsync(StoredRun run, IReadOnlyList<NamedDocument> documents)
    {
        lock (gate)
        {
            var (version, kept) = runs.TryGetValue(run.Info.Id, out var stored)
                ? (stored.Run.Version, stored.Documents)
                : (0, []);
            if (version != run.Version - 1)
            {
                return Task.FromResult(false);
            }

            foreach (var (name, content) in documents)
            {
                kept[name] = content;
            }

            runs[run.Info.Id] = (run, kept);
            return Task.FromResult(true);
        }
    }

    public Task<IReadOnlyList<StoredRun>> ListAsync(string? after, int limit) => Task.FromResult<IReadOnlyList<StoredRun>>(
        [.. OldestFirst().Where(run => after is null || string.CompareOrdinal(run.Position, after) < 0).Reverse().Take(limit)]);

    public Task<IReadOnlyList<string>> ListActiveAsync() =>
        Task.FromResult<IReadOnlyList<string>>([.. OldestFirst().Where(run => run.Info.IsActive).Select(run => run.Info.Id)]);

    public Task DeleteAsync(string id)
    {
        lock (gate)
        {
            runs.Remove(id);
            return Task.CompletedTask;
        }
    }

    public IDisposable? TryClaim(string id) =>
        claims.TryAdd(id, true) ? new Claim(() => claims.TryRemove(id, out _)) : null;

    private List<StoredRun> OldestFirst()
    {
        lock (gate)
        {
            return [.. runs.Values.Select(stored => stored.Run).OrderBy(run => run.Position, StringComparer.Ordinal)];
        }
    }
}
