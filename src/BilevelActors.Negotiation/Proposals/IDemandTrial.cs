using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>Tries sets of demands on a model, within a budget that all its calls share.</summary>
internal interface IDemandTrial
{
    /// <summary>Whether some plan honours them all; null when the budget or the time limit came first.</summary>
    bool? Holds(IReadOnlyList<Demand> demands);

    /// <summary>
    /// The limit nearest to the demand's own, which may be infinite, that holds together with the others. Null when none was
    /// found.
    /// </summary>
    (double? Limit, bool IsProved) Nearest(Demand demand, IReadOnlyList<Demand> others);

    /// <summary>A quick cut of conflicting demands down to fewer that are proved to conflict too.</summary>
    PressingDemands Narrow(ImmutableArray<Demand> demands) => new(demands, [], IsWorthMinimising: true);
}

/// <summary>Demands that conflict.</summary>
/// <param name="Demands">The demands.</param>
/// <param name="Rows">The shared constraints that they compete for, where prices have named them.</param>
/// <param name="IsWorthMinimising">False when the budget could not cover a search among so many.</param>
internal sealed record PressingDemands(ImmutableArray<Demand> Demands, ImmutableArray<string> Rows, bool IsWorthMinimising);
