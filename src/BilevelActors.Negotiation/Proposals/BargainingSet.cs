using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>
/// What the parties can attain with their main objectives as they stand. Plain data, so that it can cross silos.
/// </summary>
/// <param name="Ranges">Every objective's range, in the model's order.</param>
/// <param name="Points">The bargaining points, the Nash point first.</param>
internal sealed record BargainingSet(ImmutableArray<ObjectiveRange> Ranges, ImmutableArray<BargainingPoint> Points);
