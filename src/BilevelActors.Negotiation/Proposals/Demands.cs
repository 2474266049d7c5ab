using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>Reads the hard demands out of positions.</summary>
internal static class Demands
{
    /// <summary>Ordered by name, so that a proposal does not depend on who spoke first.</summary>
    public static ImmutableArray<Demand> Of(IReadOnlyDictionary<string, Position> positions) =>
    [
        .. positions.SelectMany(entry => Of(entry.Key, entry.Value))
            .OrderBy(demand => demand.Name, StringComparer.Ordinal)
            .ThenBy(demand => demand.Kind),
    ];

    public static IEnumerable<Demand> Of(string party, Position position)
    {
        foreach (var bound in position.Bounds)
        {
            if (bound.Low is { } low)
            {
                yield return new(party, bound.Name, DemandKind.AtLeast, low);
            }

            if (bound.High is { } high)
            {
                yield return new(party, bound.Name, DemandKind.AtMost, high);
            }
        }

        foreach (var proposed in position.Propose)
        {
            if (proposed.Value is { } value)
            {
                yield return new(party, proposed.Variable, DemandKind.Exactly, value);
            }
        }
    }
}
