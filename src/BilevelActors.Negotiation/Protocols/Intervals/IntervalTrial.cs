using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols.Intervals;

/// <summary>Demands hold when both steps have a plan at one degree at least.</summary>
internal sealed class IntervalTrial(ImmutableArray<DegreeCase> degrees, string method, SolveContext context) : IDemandTrial
{
    /// <summary>Finer than this, a limit would hold only within the solver's tolerance.</summary>
    private const double Precision = 1e-7;

    /// <summary>A limit this many times the value's size beyond it counts as none.</summary>
    private const double Endless = 1e9;

    public bool? Holds(IReadOnlyList<Demand> demands)
    {
        bool? holds = false;
        foreach (var result in degrees.Select(degree => degree.Solve(demands, method, context).Result))
        {
            if (result.Plan is not null)
            {
                return true;
            }

            holds = result.Status == SolveStatus.Infeasible ? holds : null;
        }

        return holds;
    }

    /// <summary>
    /// The second step depends on the first's plan, so no single programme gives the limit. It is found by halving.
    /// </summary>
    public (double? Limit, bool IsProved) Nearest(Demand demand, IReadOnlyList<Demand> others)
    {
        double? nearest = null;
        foreach (var degree in degrees)
        {
            double? MetUnder(IEnumerable<Demand> demands) =>
                degree.Solve(demands, method, context).Result.Plan?[demand.Name] is { } value
                    ? demand.Kind == DemandKind.AtLeast
                        ? value.Value
                        : value.High ?? value.Value
                    : null;

            // A degree is worth the search only if it gets as far as those before it.
            if (MetUnder(nearest is { } known ? others.Append(demand with { Limit = known }) : others) is not { } holds)
            {
                continue;
            }

            var fails = demand.Limit;
            for (var reach = 1.0; double.IsInfinity(fails); reach *= 8)
            {
                if (reach > Endless)
                {
                    return (null, true);
                }

                var further = holds + (Math.Sign(fails) * reach * Scale.StandIn(holds));
                fails = MetUnder(others.Append(demand with { Limit = further })) is null ? further : fails;
            }

            while (RelativeGap.Between(holds, fails) > Precision && !context.Stop.IsCancellationRequested)
            {
                var middle = (holds + fails) / 2;
                (holds, fails) = MetUnder(others.Append(demand with { Limit = middle })) is null
                    ? (holds, middle)
                    : (middle, fails);
            }

            nearest = holds;
        }

        return (nearest, !context.Stop.IsCancellationRequested);
    }
}
