using BilevelActors.Client;
using BilevelActors.Client.Messages;

namespace BilevelActors.Grains.Storage;

/// <summary>
/// Where runs are kept: for each a small <see cref="StoredRun"/> and named documents (its input, checkpoints, rounds and result).
/// A store that cannot be reached throws an <see cref="EngineException"/> with <see cref="EngineError.Unavailable"/>.
/// </summary>
internal interface IRunStore
{
    /// <summary>
    /// The version of everything that a store holds, documents included. A store of a later one must be refused.
    /// </summary>
    const int Format = 1;

    Task<StoredRun?> ReadAsync(string id);

    Task<Document?> ReadDocumentAsync(string id, string name);

    /// <summary>
    /// Writes the run and the documents durably, all or nothing, provided that the stored version is one below the run's.
    /// A run that is not stored has version 0. A document replaces any of the same name.
    /// </summary>
    /// <returns>False, with nothing written, when the stored version is another.</returns>
    Task<bool> TryWriteAsync(StoredRun run, IReadOnlyList<NamedDocument> documents);

    /// <summary>
    /// Runs in descending ordinal order of <see cref="StoredRun.Position"/>, starting below <paramref name="after"/>.
    /// </summary>
    Task<IReadOnlyList<StoredRun>> ListAsync(string? after, int limit);

    /// <summary>
    /// The ids of the runs that are <see cref="RunInfo.IsActive"/>, oldest first. Every silo asks once a second.
    /// </summary>
    Task<IReadOnlyList<string>> ListActiveAsync();

    /// <summary>Removes the run with its documents, if it is there.</summary>
    Task DeleteAsync(string id);

    /// <summary>
    /// Reserves a run until the claim is disposed or the process dies; null when it is reserved already. A store that only one
    /// cluster uses can grant <see cref="Claim.Unopposed"/> every time, since a grain has one activation there.
    /// </summary>
    IDisposable? TryClaim(string id);
}

/// <summary>A claim on a run that ends with an action.</summary>
internal sealed class Claim(Action? release) : IDisposable
{
    public static Claim Unopposed { get; } = new(null);

    public void Dispose() => release?.Invoke();
}

/// <summary>One of a run's documents.</summary>
internal readonly record struct NamedDocument(string Name, Document Content);
