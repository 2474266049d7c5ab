using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Protocols.Intervals;

/// <summary>
/// The second of the two steps depends on the first's plan, so no single programme gives a compromise. All demands are eased by
/// one share of their ranges, which is found by halving; then each in turn is drawn back as far as it goes.
/// </summary>
internal static class IntervalCompromise
{
    private const double Precision = 1e-7;
    private const double LargestShare = 1e9;

    /// <summary>Null when no easing gives a plan.</summary>
    /// <param name="agenda">The agenda.</param>
    /// <param name="trial">Tries demands at the agenda's degrees.</param>
    /// <param name="propose">The round for other demands.</param>
    public static CompromisePlan? Of(Agenda agenda, IDemandTrial trial, Func<ImmutableArray<Demand>, Round> propose)
    {
        var demands = agenda.Demands;
        double? End(Demand demand, DemandKind kind, double limit) =>
            trial.Nearest(demand with { Kind = kind, Limit = limit }, []).Limit;
        var widths = ImmutableArray.CreateRange(demands, demand =>
            agenda.Ranges.FirstOrDefault(range => range.Objective == demand.Name) is { } range
                ? Compromises.WidthOf(demand, range.Best, range.Worst)
                : Compromises.WidthOf(
                    demand,
                    End(demand, DemandKind.AtLeast, double.PositiveInfinity),
                    End(demand, DemandKind.AtMost, double.NegativeInfinity)));
        ImmutableArray<Demand> Eased(Func<int, double> share) =>
        [
            .. demands.Select((demand, index) => demand with
            {
                Limit = demand.Limit + (share(index) * (demand.Kind == DemandKind.AtLeast ? -widths[index] : widths[index])),
            }),
        ];

        var largest = 1.0;
        while (trial.Holds(Eased(_ => largest)) != true)
        {
            if ((largest *= 8) > LargestShare)
            {
                return null;
            }
        }

        var shares = Enumerable.Repeat(Least(largest, share => trial.Holds(Eased(_ => share)) == true), demands.Length).ToArray();
        foreach (var drawn in Enumerable.Range(0, demands.Length > 1 ? demands.Length : 0))
        {
            shares[drawn] =
                Least(shares[drawn], share => trial.Holds(Eased(index => index == drawn ? share : shares[index])) == true);
        }

        var result = propose(Eased(index => shares[index])).Result;
        return result.Plan is not { } plan ? null : Compromises.From(
            result with { Status = SolveStatus.Feasible, Goal = null, Bound = null, Gap = null },
            demands.Zip(widths, (demand, width) => Compromises.ShortfallOf(
                demand,
                demand.Kind == DemandKind.AtLeast ? plan[demand.Name].Value : plan[demand.Name].High ?? plan[demand.Name].Value,
                width)));
    }

    private static double Least(double holding, Predicate<double> holds)
    {
        var failing = 0.0;
        holding = holds(0) ? 0 : holding;
        while (holding - failing > Precision * Math.Max(1, holding))
        {
            var middle = (holding + failing) / 2;
            (holding, failing) = holds(middle) ? (middle, failing) : (holding, middle);
        }

        return holding;
    }
}
