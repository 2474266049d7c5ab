using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Storage;

namespace BilevelActors.Grains.Tests.Stores;

/// <summary>A store whose writes go through a test's own hands.</summary>
/// <param name="inner">Holds what is written.</param>
/// <param name="write">Given the write's number from 1, and the means to carry it out.</param>
internal sealed class FaultyStore(IRunStore inner, Func<int, Func<Task<bool>>, Task<bool>> write) : IRunStore
{
    private int writes;

    public static EngineException Away => new(EngineError.Unavailable, "The store is away.", "Wait.");

    public int Writes => writes;

    public Task<bool> TryWriteAsync(StoredRun run, IReadOnlyList<NamedDocument> documents) => write(
        Interlocked.Increment(ref writes),
        () => inner.TryWriteAsync(
            run, [.. documents.Select(each => each with { Content = Document.FromBytes(each.Content.ToBytes()) })]));

    public Task<StoredRun?> ReadAsync(string id) => inner.ReadAsync(id);

    public Task<Document?> ReadDocumentAsync(string id, string name) => inner.ReadDocumentAsync(id, name);

    public Task<IReadOnlyList<StoredRun>> ListAsync(string? after, int limit) => inner.ListAsync(after, limit);

    public Task<IReadOnlyList<string>> ListActiveAsync() => inner.ListActiveAsync();

    public Task DeleteAsync(string id) => inner.DeleteAsync(id);

    public IDisposable? TryClaim(string id) => inner.TryClaim(id);
}
