using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>The trial of a protocol in which a demand is one more row.</summary>
/// <param name="rows">The model's rows for demands.</param>
/// <param name="optimize">Optimises over the plans that the protocol may propose, under further rows.</param>
internal sealed class RowTrial(
    DemandRows rows,
    Func<ImmutableArray<CrispRow>, CrispObjective, (SolveStatus Status, double[]? Values)> optimize
) : IDemandTrial
{
    public bool Conflicts(IReadOnlyList<Demand> demands) =>
        optimize(rows.Of(demands), CrispObjective.None).Status == SolveStatus.Infeasible;

    public double? Nearest(Demand demand, IReadOnlyList<Demand> others)
    {
        double? Furthest(Sense sense, IEnumerable<Demand> held)
        {
            var quantity = rows.Quantity(demand.Name) with { Sense = sense };
            return optimize(rows.Of(held), quantity).Values is { } plan ? quantity.ValueAt(plan) + 0.0 : null;
        }

        if (demand.Kind != DemandKind.Exactly)
        {
            return Furthest(demand.Kind == DemandKind.AtLeast ? Sense.Maximize : Sense.Minimize, others);
        }

        // A fixed value may lie in a gap between plans, so look to both sides.
        double?[] sides =
        [
            Furthest(Sense.Maximize, others.Append(demand with { Kind = DemandKind.AtMost })),
            Furthest(Sense.Minimize, others.Append(demand with { Kind = DemandKind.AtLeast })),
        ];
        return sides.Where(side => side is not null).MinBy(side => Math.Abs(side!.Value - demand.Limit));
    }
}
