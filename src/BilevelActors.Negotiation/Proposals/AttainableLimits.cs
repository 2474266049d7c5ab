using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>The most that a party can ask, given all other demands that stand.</summary>
internal static class AttainableLimits
{
    /// <summary>Each costs a solve, and a leader may bound thousands of variables.</summary>
    public const int MostLimits = 8;

    /// <summary>For the objective that the party bargains over, and then for each side of its bounds.</summary>
    public static ImmutableArray<AttainableLimit> Of(string party, Agenda agenda, IProtocol protocol, SolveContext context)
    {
        var own = agenda.Ranges.RemoveAll(range => range.Party != party);
        var bargained = Fairness.Bargained(own, agenda.Positions, context.Options.Objective).Single();
        var sides = Demands.Of(party, agenda.Of(party)).Where(demand => demand.Kind != DemandKind.Exactly)
            .Select(demand => (demand.Name, demand.Kind))
            .Prepend(
                (Name: bargained.Objective, Kind: bargained.Sense == Sense.Maximize ? DemandKind.AtLeast : DemandKind.AtMost));

        AttainableLimit Furthest((string Name, DemandKind Kind) side)
        {
            var endless = side.Kind == DemandKind.AtLeast ? double.PositiveInfinity : double.NegativeInfinity;
            var others = agenda.Demands.RemoveAll(demand => (demand.Name, demand.Kind) == side);
            var (limit, isProved) = protocol.TrialFor(agenda, context).Nearest(new(party, side.Name, side.Kind, endless), others);
            return new(side.Name, side.Kind, limit, isProved);
        }

        return [.. sides.Distinct().Take(MostLimits).Select(Furthest)];
    }
}
