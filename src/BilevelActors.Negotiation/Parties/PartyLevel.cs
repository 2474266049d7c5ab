using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Negotiation.Parties;

/// <summary>What a party decides by itself in a cooperative protocol, over the variables of the joint region.</summary>
/// <param name="Variables">The indices of its own variables, ascending.</param>
/// <param name="Rows">A follower's own constraints; for the leader, everyone's that mention its variables.</param>
internal sealed record PartyLevel(ImmutableArray<int> Variables, ImmutableArray<CrispRow> Rows)
{
    public static PartyLevel Of(CrispParty party, CrispModel model) => new(
        party.Variables,
        ReferenceEquals(party, model.Leader)
            ? [.. model.Parties.SelectMany(each => each.Rows)
                .Where(row => row.Terms.Any(term => model.OwnerOf(term.Variable) == CrispModel.LeaderOwned))]
            : party.Rows);
}
