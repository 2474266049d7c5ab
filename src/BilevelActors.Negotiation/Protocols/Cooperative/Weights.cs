using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>The factors of the objectives in a weighted sum: as stated, or else 2 for a main one and 1 for any other.</summary>
internal sealed class Weights(IEnumerable<Position> positions)
{
    private readonly Dictionary<string, double?> stated =
        positions.SelectMany(position => position.Weights).ToDictionary(weight => weight.Objective, weight => weight.Weight);

    public bool AreStated => stated.Count > 0;

    public bool IsStatedFor(Stake stake) => stated.ContainsKey(stake.Name);

    public double Of(Stake stake) => stated.GetValueOrDefault(stake.Name) ?? (stake.IsMain ? 2 : 1);
}
