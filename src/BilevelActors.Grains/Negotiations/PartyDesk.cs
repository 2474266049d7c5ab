using BilevelActors.Client.Messages;
using BilevelActors.Grains.Observing;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Negotiations;

/// <summary>
/// A party's side of a negotiation. It answers from its own brief and position, and knows nothing of the others.
/// </summary>
internal static class PartyDesk
{
    public static async Task<Document> AnswerAsync(
        PartyBrief brief,
        Position standing,
        PartyRequest request,
        SolverThreads threads,
        (string? Silo, string? Parent) trace,
        CancellationToken cancellation)
    {
        using var span = Telemetry.StartParty(NameOf(request), brief.Form.Party, trace.Silo, trace.Parent);
        switch (request)
        {
            case ShowForm:
                return Document.Of(brief.Form);
            case Restate { Move: var move }:
                return Document.Of(PartySteps.Restate(brief, standing, move));
            case FindRanges:
                return await threads.Run(() => Document.Of(PartySteps.Ranges(brief, cancellation).ToArray()))
                    .ConfigureAwait(false);
            case AnswerOffer { Offer: var offer }:
                var reply = PartySteps.Reply(brief, offer with { Standing = standing });
                Telemetry.PartyReplied(span, reply);
                return Document.Of<Move[]>(reply is null ? [] : [reply]);
            default:
                throw new ArgumentOutOfRangeException(nameof(request), request, "No party knows this request.");
        }
    }

    private static string NameOf(PartyRequest request) => request switch
    {
        Restate => "moves",
        FindRanges => "finds its ranges",
        AnswerOffer => "replies",
        _ => "shows its form",
    };
}
