using BilevelActors.Client.Messages;
using BilevelActors.Grains.Calls;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using Orleans.Concurrency;
using Orleans.GrainDirectory;

namespace BilevelActors.Grains.Negotiations;

/// <summary>One party of one negotiation. The key is the party's number and the table's key.</summary>
[Alias("party")]
internal interface IPartyGrain : IWorkerGrain, IGrainWithIntegerCompoundKey;

/// <summary>
/// Holds one party's part of the model and its standing position. It checks the party's moves, works out its best and worst
/// values and its best replies, and plays its policy. Its position changes only when the record has stored the move.
/// </summary>
[Reentrant]
[GrainType("party")]
[EvenPlacement]
[GrainDirectory(NoDirectory.Name)]
internal sealed class PartyGrain(IGrainContext context, IGrainFactory grains, RunServices services)
    : HoldingGrain(context, services), IPartyGrain
{
    private PartyBrief? brief;

    protected override async Task<Document> AnswerAsync(Document held, WorkRequest request, CancellationToken cancellation)
    {
        var question = request.Question.Open<PartyRequest>();
        if (brief is null)
        {
            GrainContext.GrainId.GetIntegerKey(out var table);
            var leader = new Contact(grains.GetGrain<IProposerGrain>(table!));
            var asked = Document.Of<LeaderRequest>(new BriefParty(question.Party));
            brief = (await leader.AskAsync(asked, traceParent: null, progress: null, cancellation)).Read<PartyBrief>();
        }

        var trace = (Silo, request.TraceParent);
        return await PartyDesk.AnswerAsync(brief, held.Read<Position>(), question, Services, trace, cancellation);
    }
}
