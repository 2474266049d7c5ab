using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>What the leader needs to assess talks that are over. Plain data, so that it can cross silos.</summary>
/// <param name="Agenda">The last positions, with the least that each party would have accepted as the demands.</param>
/// <param name="Bargained">The objective of each party.</param>
/// <param name="Agreed">Each party's share in the agreement; empty when there is none.</param>
internal sealed record TalksOutcome(Agenda Agenda, ImmutableArray<ObjectiveRange> Bargained, ImmutableArray<PartyShare> Agreed)
{
    public static TalksOutcome Of(NegotiationRecord record)
    {
        var agenda = Agenda.Next(record);
        var reservations = Reservations.Of(record);
        var reserved = reservations.Select(demand => demand.Party).ToHashSet();
        return new(
            agenda with { Demands = [.. agenda.Demands.Where(demand => !reserved.Contains(demand.Party)), .. reservations] },
            Fairness.MeasuredIn(record),
            record.Agreed is { } round ? record.SharesIn(round) : []);
    }
}
