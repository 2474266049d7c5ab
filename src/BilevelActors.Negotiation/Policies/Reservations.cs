using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Negotiation.Policies;

/// <summary>The parties' private limits, for the operator's assessment alone.</summary>
internal static class Reservations
{
    /// <summary>
    /// The least that each seated built-in policy would accept, given or drawn, as a demand. Of a custom policy, only a
    /// reservation value on its seat is known. The record has its ranges.
    /// </summary>
    public static ImmutableArray<Demand> Of(NegotiationRecord record) =>
    [
        .. from offer in Offers.ToAll(record)
           where offer.Policy.Kind is PolicyKind.Hold or PolicyKind.Concede or PolicyKind.Match
               || offer.Policy is { Kind: PolicyKind.Custom, Reservation: not null }
           let stance = new Stance(offer)
           where double.IsFinite(stance.Schedule.Reservation)
           from demand in Demands.Of(offer.Party, new Position { Bounds = [stance.Demanding(stance.Schedule.Reservation)] })
           select demand,
    ];
}
