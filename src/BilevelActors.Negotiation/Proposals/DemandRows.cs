using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>Turns demands into rows over a model's variables.</summary>
internal sealed class DemandRows(CrispModel model)
{
    private readonly Lazy<Dictionary<string, int>> variables =
        new(() => model.Variables.Index().ToDictionary(each => each.Item.Name, each => each.Index));

    private readonly Lazy<Dictionary<string, CrispObjective>> objectives =
        new(() => model.Parties.SelectMany(party => party.Objectives).ToDictionary(objective => objective.Name));

    public static CrispRow RowOf(Demand demand, ImmutableArray<Term> terms, double constant = 0) => new(
        demand.ToString(),
        terms,
        demand.Kind == DemandKind.AtMost ? double.NegativeInfinity : demand.Limit - constant,
        demand.Kind == DemandKind.AtLeast ? double.PositiveInfinity : demand.Limit - constant);

    /// <summary>The objective of this name, or the variable of this name as something to maximise.</summary>
    public CrispObjective Quantity(string name) =>
        objectives.Value.GetValueOrDefault(name) ?? new(name, Sense.Maximize, [new(variables.Value[name], 1)]);

    /// <summary>
    /// How far a plan is beyond each side of a demand, in units of a width. It is negative where that side holds.
    /// </summary>
    public IEnumerable<CrispObjective> Misses(Demand demand, double width)
    {
        var quantity = Quantity(demand.Name);
        double[] sides = demand.Kind switch { DemandKind.AtLeast => [-1], DemandKind.AtMost => [1], _ => [-1, 1] };
        return sides.Select(side => new CrispObjective(
            demand.Name, Sense.Minimize, quantity.Terms.Times(side / width), side * (quantity.Constant - demand.Limit) / width));
    }

    public ImmutableArray<CrispRow> Of(IEnumerable<Demand> demands) =>
        [.. from demand in demands let quantity = Quantity(demand.Name) select RowOf(demand, quantity.Terms, quantity.Constant)];
}
