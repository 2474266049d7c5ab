using BilevelActors.Client.Messages;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Grains.Negotiations;

/// <summary>The leader and the parties of one negotiation, as its record reaches them. Disposing lets them go.</summary>
internal interface INegotiators : IDisposable
{
    Task<Document> AskLeaderAsync(
        LeaderRequest request, string? traceParent, IProgress<SolveProgress>? progress, CancellationToken cancellation);

    /// <param name="number">The party's place in <see cref="NegotiationRecord.Parties"/>.</param>
    /// <param name="standing">Its position according to the record, which is what it must hold.</param>
    /// <param name="request">What it is asked.</param>
    /// <param name="traceParent">The span under which to trace its work, if any.</param>
    /// <param name="cancellation">Abandons the request.</param>
    Task<Document> AskPartyAsync(
        int number, Position standing, PartyRequest request, string? traceParent, CancellationToken cancellation);
}
