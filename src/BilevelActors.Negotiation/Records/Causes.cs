using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Records;

/// <summary>
/// Finds whose moves made a plan differ from the one before. A bound that was stated, changed or withdrawn had no part in it when
/// both plans lie clear of its old and new limits.
/// </summary>
internal static class Causes
{
    /// <summary>A value this near to a limit is held there by it.</summary>
    private const double Binding = 1e-5;

    /// <summary>The parties, in the order in which they moved; none when the plan is the first or has not changed.</summary>
    /// <param name="record">The record before the round, with the round's moves pending.</param>
    /// <param name="plan">The round's plan or compromise.</param>
    public static ImmutableArray<string> Of(NegotiationRecord record, Plan? plan)
    {
        var last = record.Rounds.LastOrDefault(round => round.Proposal is not null);
        if (plan is null || last?.Proposal?.Plan is not { } before
            || !plan.Objectives.Zip(before.Objectives).Any(pair => pair.First.DiffersFrom(pair.Second)))
        {
            return [];
        }

        var (then, now) = ((record with { Rounds = record.Rounds[..last.Number], Pending = [] }).Positions(), record.Positions());
        var moves = record.Rounds.Skip(last.Number).SelectMany(round => round.Moves).Concat(record.Pending);
        var changes = moves.Where(move => move.Position.HasTerms).Select(move => move.Party).Distinct()
            .Select(party => new Change(party, then.GetValueOrDefault(party, Position.Silent), now[party]))
            .Where(change => change.IsBeyondDemands || change.Demands.Count > 0)
            .ToList();

        var names = changes.SelectMany(change => change.Demands).Select(demand => demand.Name).ToHashSet();
        var values = new[] { before, plan }.SelectMany(each => each.Objectives.Concat(each.Variables))
            .Where(value => names.Contains(value.Name)).ToLookup(value => value.Name);

        // A walk-away value also sets the scale of a party's gain, so it counts even when it does not bind.
        var floors = record.Settings.Protocol == Protocol.Mediated ? record.Bargained.ToHashSet() : [];
        var decisive = changes.FindAll(change => change.IsBeyondDemands || change.Demands.Exists(demand =>
            floors.Contains(demand.Name) || values[demand.Name].Any(value => Presses(demand, value))));
        return [.. (decisive.Count > 0 ? decisive : changes).Select(change => change.Party)];
    }

    private static bool Presses(Demand demand, PlanValue value)
    {
        var margin = Binding * Math.Max(1, Math.Abs(demand.Limit));
        return demand.Kind switch
        {
            DemandKind.AtLeast => value.Value <= demand.Limit + margin,
            DemandKind.AtMost => (value.High ?? value.Value) >= demand.Limit - margin,
            _ => true,
        };
    }

    private sealed class Change(string party, Position then, Position now)
    {
        public string Party => party;

        /// <summary>The demands that were dropped, and those that are new.</summary>
        public List<Demand> Demands { get; } =
        [
            .. Proposals.Demands.Of(party, then).Except(Proposals.Demands.Of(party, now)),
            .. Proposals.Demands.Of(party, now).Except(Proposals.Demands.Of(party, then)),
        ];

        public bool IsBeyondDemands =>
            then.Main != now.Main || then.Choose != now.Choose || !then.Goals.SequenceEqual(now.Goals)
            || !then.Weights.SequenceEqual(now.Weights) || then.Vary?.Parameter != now.Vary?.Parameter
            || !(then.Vary?.Values ?? []).SequenceEqual(now.Vary?.Values ?? []);
    }
}
