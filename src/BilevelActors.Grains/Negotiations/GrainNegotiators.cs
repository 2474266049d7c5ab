using System.Collections.Concurrent;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Calls;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Grains.Negotiations;

/// <summary>A leader and parties that are grains.</summary>
/// <param name="table">The key that they share: see <see cref="TableKey"/>.</param>
/// <param name="grains">Reaches them.</param>
/// <param name="release">Whether to let them go at the end, which a process that is about to exit need not.</param>
internal sealed class GrainNegotiators(string table, IGrainFactory grains, bool release) : INegotiators
{
    private readonly Contact leader = new(grains.GetGrain<IProposerGrain>(table));
    private readonly ConcurrentDictionary<int, Contact> parties = [];

    /// <summary>A run that is deleted and submitted again under its key must not meet the grains of the first.</summary>
    public static string TableKey(string id, DateTimeOffset created) => FormattableString.Invariant($"{id}@{created.UtcTicks}");

    public static string RunOf(string table) => table[..table.IndexOf('@', StringComparison.Ordinal)];

    public Task<Document> AskLeaderAsync(
        LeaderRequest request, string? traceParent, IProgress<SolveProgress>? progress, CancellationToken cancellation) =>
        leader.AskAsync(Document.Of(request), traceParent, progress, cancellation);

    public Task<Document> AskPartyAsync(
        int number, Position standing, PartyRequest request, string? traceParent, CancellationToken cancellation)
    {
        if (!parties.TryGetValue(number, out var party) || party.Holding!.Read<Position>() != standing)
        {
            parties[number] = party = new(party?.Grain ?? grains.GetGrain<IPartyGrain>(number, table), Document.Of(standing));
        }

        return party.AskAsync(Document.Of(request), traceParent, progress: null, cancellation);
    }

    public void Dispose()
    {
        foreach (var contact in release ? parties.Values.Append(leader) : [])
        {
            contact.Grain.ReleaseAsync().Ignore();
        }
    }
}
