using BilevelActors.Client.Messages;
using BilevelActors.Grains.Observing;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;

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
        RunServices services,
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
                return await services.Threads.Run(() => Document.Of(PartySteps.Ranges(brief, cancellation).ToArray()))
                    .ConfigureAwait(false);
            case FindBestReply { Plan: var plan, Main: var main }:
                var best = await services.Threads.Run(() => BestReplies.Of(brief, plan, standing.Main ?? main, cancellation))
                    .ConfigureAwait(false);
                return Document.Of<BestReply[]>([best]);
            case AnswerOffer { Offer: var offer }:
                Move? Reply() =>
                    PartySteps.Reply(brief, offer with { Standing = standing }, services.Settings.Policies, cancellation);
                var reply = PartySteps.MayBlock(brief, offer) ? await services.Threads.Run(Reply).ConfigureAwait(false) : Reply();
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
        FindBestReply => "finds its best reply",
        AnswerOffer => "replies",
        _ => "shows its form",
    };
}
