using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Shortfalls;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>
/// The trial of a protocol in which a demand is one more row. Proving that demands conflict can take far longer than a round, so
/// each search has a budget of nodes, and their number is limited as if each follower were one node more.
/// </summary>
internal sealed class RowTrial(PlanSpace space, SolveContext context) : IDemandTrial
{
    private const int NodesAmongFew = 400_000;
    private const int NodesAmongMany = 4_000;

    /// <summary>Enough to measure a lone demand, however large the model.</summary>
    private const int FewestSearches = 4;

    /// <summary>About what finding and measuring a conflict takes for each of its demands.</summary>
    private const int SearchesForEachDemand = 4;

    private int searches = Math.Max(
        FewestSearches,
        (space.Model.HasManyFollowers() ? NodesAmongMany : NodesAmongFew)
            / (NodeBudget.ForAFigure(space.Model) + space.Model.Followers.Length));

    public bool? Holds(IReadOnlyList<Demand> demands) => Optimize(demands, CrispObjective.None) switch
    {
        { Values: not null } => true,
        { Status: SolveStatus.Infeasible } => false,
        _ => null,
    };

    public (double? Limit, bool IsProved) Nearest(Demand demand, IReadOnlyList<Demand> others)
    {
        (double? Limit, bool IsProved) Furthest(Sense sense, IEnumerable<Demand> held)
        {
            var quantity = space.Rows.Quantity(demand.Name) with { Sense = sense };
            var outcome = Optimize(held, quantity);
            return (
                outcome.Values is { } plan ? quantity.ValueAt(plan) + 0.0 : null,
                outcome.Status is not (SolveStatus.Feasible or SolveStatus.Stopped));
        }

        if (demand.Kind != DemandKind.Exactly)
        {
            return Furthest(demand.Kind == DemandKind.AtLeast ? Sense.Maximize : Sense.Minimize, others);
        }

        // A fixed value may lie in a gap between plans, so look to both sides.
        (double? Limit, bool IsProved)[] sides =
        [
            Furthest(Sense.Maximize, others.Append(demand with { Kind = DemandKind.AtMost })),
            Furthest(Sense.Minimize, others.Append(demand with { Kind = DemandKind.AtLeast })),
        ];
        return (
            sides.Select(side => side.Limit).Where(limit => limit is not null)
                .MinBy(limit => Math.Abs(limit!.Value - demand.Limit)),
            sides.All(side => side.IsProved));
    }

    public PressingDemands Narrow(ImmutableArray<Demand> demands)
    {
        var (kept, rows) = (demands, ImmutableArray<string>.Empty);
        List<(Demand Demand, CrispObjective Miss)> misses =
            [.. demands.SelectMany(demand => space.Rows.Misses(demand, 1), (demand, miss) => (demand, miss))];
        if (PricedShortfalls.Of(space.Model, [.. misses.Select(each => each.Miss)], context)?.Conflict()
            is ([_, ..] found, var pressed))
        {
            (kept, rows) = ([.. found.Select(index => misses[index].Demand).Distinct()], pressed);
        }

        return new(kept, rows, !space.Model.HasManyFollowers() || kept.Length * SearchesForEachDemand <= searches);
    }

    private StageOutcome Optimize(IEnumerable<Demand> demands, CrispObjective objective) => searches-- > 0
        ? context.Optimize(
            new(space.Under(demands), objective, context.Options.Gap) { Nodes = NodeBudget.ForAFigure(space.Model) })
        : new(SolveStatus.Stopped);
}
