using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Ranges;
using BilevelActors.Solvers.Shortfalls;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>
/// Finds the plan that comes nearest to demands that conflict. A demand's shortfall is how far a plan misses it, as a share of
/// the attainable range of what is demanded.
/// </summary>
internal static class Compromises
{
    /// <summary>A demand that is missed by less than this share of its limit is met, as it would be in verification.</summary>
    private const double Met = 1e-7;

    /// <summary>Null when the model has no plan at all, or none was found in time.</summary>
    public static CompromisePlan? Of(PlanSpace space, Agenda agenda, SolveContext context)
    {
        var widths = Widths(space, agenda, context);
        ImmutableArray<CrispObjective> shortfalls =
            [.. agenda.Demands.Zip(widths).SelectMany(each => space.Rows.Misses(each.First, each.Second))];
        var outcome = new Minimax(space.Model, shortfalls, context.Options.Gap, space.Nodes, context)
            .Optimize(space.LeadersAims(agenda, context));
        (Sense, double) Largest(double[] plan) => (Sense.Minimize, Minimax.Largest(shortfalls, plan));
        var result = ExactSolve.Report(space.Model, outcome, Minimax.Goal, Largest, context, explain: false);
        if (result.Plan is null)
        {
            return null;
        }

        return From(space.Rated(result, agenda), agenda.Demands.Zip(
            widths, (demand, width) => ShortfallOf(demand, space.Rows.Quantity(demand.Name).ValueAt(outcome.Values), width)));
    }

    public static CompromisePlan From(SolveResult result, IEnumerable<DemandShortfall> demands)
    {
        ImmutableArray<DemandShortfall> all = [.. demands];
        return new(result, all.Max(each => each.Shortfall)) { Demands = all };
    }

    public static DemandShortfall ShortfallOf(Demand demand, double value, double width)
    {
        var miss = demand.Kind switch
        {
            DemandKind.AtLeast => demand.Limit - value,
            DemandKind.AtMost => value - demand.Limit,
            _ => Math.Abs(value - demand.Limit),
        };
        return new(demand, value + 0.0, miss > Met * Math.Min(width, Math.Max(1, Math.Abs(demand.Limit))) ? miss / width : 0);
    }

    /// <summary>A range that has no end or no width gives no scale, so the size of the demand's own limit stands in.</summary>
    public static double WidthOf(Demand demand, double? one, double? other) =>
        one - other is { } width && !Scale.IsRounding(Math.Abs(width), one!.Value)
            ? Math.Abs(width)
            : Scale.StandIn(demand.Limit);

    private static double[] Widths(PlanSpace space, Agenda agenda, SolveContext context)
    {
        var ends = agenda.Ranges.ToDictionary(range => range.Objective, range => (range.Best, range.Worst));
        var variables = agenda.Demands.Select(demand => demand.Name).Where(name => !ends.ContainsKey(name)).Distinct().ToList();
        var extremes = AttainableRanges.Of(
            space.Model,
            [.. variables.Select(space.Rows.Quantity).SelectMany(most => new[] { most, most with { Sense = Sense.Minimize } })],
            context);
        foreach (var (index, name) in variables.Index())
        {
            ends[name] = (extremes[2 * index].Value, extremes[(2 * index) + 1].Value);
        }

        return [.. agenda.Demands.Select(demand => WidthOf(demand, ends[demand.Name].Best, ends[demand.Name].Worst))];
    }
}
