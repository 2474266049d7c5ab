using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// A policy's answer in stored talks whose <see cref="NegotiationRecord.Rules"/> are 1. They have no last call and no step of
/// goodwill, and policies bound only their objectives.
/// </summary>
internal sealed class Rules1Bargainer(PartyForm form, Offer offer)
{
    private readonly Stance stance = new(offer);

    public Position? Answer()
    {
        if (offer.Round == 0)
        {
            return stance.Opening(form) is { HasTerms: true } opening ? opening : null;
        }

        var aspiration = Math.Min(
            stance.Schedule.AspirationFor(offer.RoundsSoFar + 1, offer.OthersConcession),
            stance.Demanded ?? double.PositiveInfinity);
        return stance.Offered is null ? WithoutPlan(aspiration) : WithPlan(aspiration);
    }

    private Position? WithPlan(double aspiration)
    {
        var enough = stance.IsOutOfTime ? Math.Min(aspiration, stance.Schedule.Reservation) : aspiration;
        if (stance.IsOffered(enough))
        {
            var eases = aspiration < stance.Demanded && double.IsFinite(aspiration);
            return new() { Bounds = eases ? [stance.Demanding(aspiration)] : [], Accept = offer.Round };
        }

        if (offer.Round < offer.RoundsSoFar)
        {
            return null;
        }

        // A party that first loses out at its deadline still gets to name its price, once.
        return stance is { IsOutOfTime: true, Demanded: not null }
            ? new() { Leave = true }
            : new() { Bounds = [stance.Demanding(enough)] };
    }

    private Position? WithoutPlan(double aspiration)
    {
        if (stance.IsOutOfTime || stance.IsHopeless)
        {
            return new() { Leave = true };
        }

        var position = stance.Only(
            stance.Demanded is not null && double.IsFinite(aspiration) ? [stance.Demanding(aspiration)] : []);
        return offer.Policy.Kind == PolicyKind.Accept && !position.HasTerms ? null : position;
    }
}
