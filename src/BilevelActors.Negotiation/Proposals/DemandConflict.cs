using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Conflicts;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>Tries sets of demands on a model.</summary>
internal interface IDemandTrial
{
    /// <summary>Whether it is proved that no plan honours them all.</summary>
    bool Conflicts(IReadOnlyList<Demand> demands);

    /// <summary>The limit nearest to the demand's own that holds together with the others; null when no limit does.</summary>
    double? Nearest(Demand demand, IReadOnlyList<Demand> others);
}

/// <summary>Explains a round without a plan.</summary>
internal static class DemandConflict
{
    /// <summary>
    /// A conflict from which no demand can be dropped, or none when the model has no plan even without demands.
    /// </summary>
    public static ImmutableArray<ConflictingDemand> Among(
        ImmutableArray<Demand> demands, IDemandTrial trial, Action<int, int> done)
    {
        var conflict = MinimalConflict.Among(demands, trial.Conflicts);
        ConflictingDemand Measured(Demand demand, int index)
        {
            done(index, conflict.Count);

            // The useful figure is the one that brings a plan back. Where another conflict would remain, only this one's end is
            // known.
            return trial.Nearest(demand, demands.Remove(demand)) is { } limit
                ? new(demand, limit, Suffices: true)
                : new(demand, trial.Nearest(demand, [.. conflict.Where(other => other != demand)]), Suffices: false);
        }

        return [.. conflict.Select(Measured)];
    }
}
