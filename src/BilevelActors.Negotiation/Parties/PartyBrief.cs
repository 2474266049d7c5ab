using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Numerics;

namespace BilevelActors.Negotiation.Parties;

/// <summary>All that one party holds of the model. Plain data, so that it can cross silos.</summary>
/// <param name="Form">What it may state.</param>
/// <param name="Region">
/// Where it looks for its best and worst values under the cooperative protocols: everyone's constraints. Null where its values
/// depend on the other parties' best answers, so that the leader's steps find them.
/// </param>
/// <param name="Favourable">Its objectives over the region's variables.</param>
/// <param name="Unfavourable">The same at the unfavourable end of their fuzzy numbers.</param>
internal sealed record PartyBrief(
    PartyForm Form,
    LinearProblem? Region,
    ImmutableArray<CrispObjective> Favourable,
    ImmutableArray<CrispObjective> Unfavourable)
{
    /// <summary>Under the cooperative protocols, the part of the region that it decides by itself.</summary>
    public PartyLevel? Level { get; init; }
}
