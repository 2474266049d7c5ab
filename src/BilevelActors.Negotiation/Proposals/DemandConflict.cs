using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Conflicts;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>Why a round's demands have no plan.</summary>
/// <param name="Demands">Demands that cannot hold together.</param>
/// <param name="IsMinimal">Whether it is proved that they can without any one.</param>
/// <param name="Rows">The shared constraints that they compete for, where those are known.</param>
internal sealed record DemandConflict(ImmutableArray<ConflictingDemand> Demands, bool IsMinimal, ImmutableArray<string> Rows)
{
    private const int RowsNamed = 8;

    /// <summary>Null when the model has no plan even without demands.</summary>
    /// <param name="demands">Demands that are proved to conflict.</param>
    /// <param name="trial">Tries some of them.</param>
    /// <param name="hasPlan">Whether the model is known to have a plan without them.</param>
    /// <param name="done">Told how many of the conflict's demands are measured.</param>
    public static DemandConflict? Among(ImmutableArray<Demand> demands, IDemandTrial trial, bool hasPlan, Action<int, int> done)
    {
        var (pressing, rows, isWorthMinimising) = trial.Narrow(demands);
        if (!isWorthMinimising && !pressing.IsEmpty)
        {
            return new([.. pressing.Select(demand => new ConflictingDemand(demand, null, Suffices: false))], false, rows);
        }

        var isMinimal = true;
        bool Conflicts(IReadOnlyList<Demand> some)
        {
            var holds = some.Count == 0 && hasPlan ? true : trial.Holds(some);
            isMinimal &= holds is not null;
            return holds == false;
        }

        var conflict = MinimalConflict.Among(pressing, Conflicts);
        ConflictingDemand Measured(Demand demand, int index)
        {
            done(index, conflict.Count);

            // The useful figure is the one that brings a plan back. Where another conflict would remain, only this one's end is
            // known.
            return trial.Nearest(demand, demands.Remove(demand)).Limit is { } limit
                ? new(demand, limit, Suffices: true)
                : new(demand, trial.Nearest(demand, [.. conflict.Where(other => other != demand)]).Limit, Suffices: false);
        }

        return conflict.Count == 0 ? null : new([.. conflict.Select(Measured)], isMinimal, rows);
    }

    /// <summary>Sentences that every party may read.</summary>
    public ImmutableArray<string> Notes(bool isOutOfTime)
    {
        var verdict = isOutOfTime
            ? "No plan honours these demands. The time limit cut the search short, so a smaller conflict may exist."
            : !IsMinimal ? "No plan honours these demands together. The search has a budget, so this conflict may not be minimal."
            : Demands.Length == 1 ? "No plan honours this demand."
            : "No plan honours these demands together, but without any one they hold.";
        var more = Rows.Length > RowsNamed ? $" and {Rows.Length - RowsNamed} more" : "";
        return Rows.IsEmpty ? [verdict] : [verdict, $"They press on {string.Join(", ", Rows.Take(RowsNamed))}{more}."];
    }
}
