using BilevelActors.Client.Messages;
using BilevelActors.Grains.Followers;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Negotiations;

/// <summary>A leader and parties that answer in this process, with no silo.</summary>
internal sealed class DirectNegotiators(string id, RunServices services) : INegotiators
{
    private readonly LeaderDesk leader = new(
        new RunRecord(id, services),
        new DroppableFollowers(new DirectFollowers(services.Threads), services.Ending),
        services.Settings.Policies);

    public Task<Document> AskLeaderAsync(
        LeaderRequest request, string? traceParent, IProgress<SolveProgress>? progress, CancellationToken cancellation) =>
        leader.AnswerAsync(request, silo: null, traceParent, progress, cancellation);

    public async Task<Document> AskPartyAsync(
        int number, Position standing, PartyRequest request, string? traceParent, CancellationToken cancellation)
    {
        var brief = (await AskLeaderAsync(new BriefParty(request.Party), null, null, cancellation)).Read<PartyBrief>();
        return await PartyDesk.AnswerAsync(brief, standing, request, services, (null, traceParent), cancellation);
    }

    public void Dispose() => leader.Dispose();
}
