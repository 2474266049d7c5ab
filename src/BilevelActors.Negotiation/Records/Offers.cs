using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;

namespace BilevelActors.Negotiation.Records;

/// <summary>All that a party's policy is told. Plain data, with nothing of another party's.</summary>
/// <param name="Party">The party asked.</param>
/// <param name="Policy">The policy on its seat.</param>
/// <param name="Standing">Its standing position according to the record.</param>
/// <param name="Ranges">Its objectives' best and worst values, in written order.</param>
internal sealed record Offer(string Party, Policy Policy, Position Standing, ImmutableArray<ObjectiveRange> Ranges)
{
    public int Seed { get; init; }

    /// <summary>For the leader, the main objective that the settings name.</summary>
    public string? Main { get; init; }

    /// <summary>The round on the table, or 0 before the first.</summary>
    public int Round { get; init; }

    /// <summary>
    /// The number of rounds so far, which is more than <see cref="Round"/> when an earlier one is on the table.
    /// </summary>
    public int RoundsSoFar { get; init; }

    /// <summary>What the round gives the party's objectives; empty when it has no plan.</summary>
    public ImmutableArray<PlanValue> Objectives { get; init; } = [];

    /// <summary>Likewise for the first round that had a plan.</summary>
    public ImmutableArray<PlanValue> FirstObjectives { get; init; } = [];

    /// <summary>The mean of what the other parties with demands have given up, from 0 to 1.</summary>
    public double OthersConcession { get; init; }
}

/// <summary>Cuts the record into one offer for each policy that has to answer.</summary>
internal static class Offers
{
    public static ImmutableArray<Offer> For(NegotiationRecord record)
    {
        var round = record.RepliesDue ?? throw new InvalidOperationException("No replies are due.");
        var positions = record.Positions();
        var ranges = record.Ranges.ToLookup(range => range.Party);
        static ILookup<string, PlanValue> ByParty(Round? round) =>
            (round?.Result.Plan?.Objectives ?? []).ToLookup(value => value.Party);
        var objectives = ByParty(record.Rounds.ElementAtOrDefault(round - 1));
        var first = ByParty(record.Rounds.FirstOrDefault(earlier => earlier.Result.Plan is not null));
        var concessions = new Concessions(record);

        // After a seat has changed hands, those who have already answered this round are not asked again.
        var answered = record.Pending.Where(move => move.ByPolicy && Talks.Counters(move)).Select(move => move.Party).ToHashSet();
        return
        [
            .. from seat in record.Seating()
               where seat.Policy is not null && !(round == record.Rounds.Length && answered.Contains(seat.Party))
               let standing = positions.GetValueOrDefault(seat.Party, Position.Silent)
               where standing.Accept != round
               select new Offer(seat.Party, seat.Policy!, standing, [.. ranges[seat.Party]])
               {
                   Seed = record.Settings.Options.Seed,
                   Main = seat.Party == record.Parties[0] ? record.Settings.Options.Objective : null,
                   Round = round,
                   RoundsSoFar = record.Rounds.Length,
                   Objectives = [.. objectives[seat.Party]],
                   FirstObjectives = [.. first[seat.Party]],
                   OthersConcession = concessions.ByOthersThan(seat.Party),
               },
        ];
    }
}
