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
    /// <summary>See <see cref="NegotiationRecord.Rules"/>.</summary>
    public int Rules { get; init; }

    public int Seed { get; init; }

    /// <summary>For the leader, the main objective that the settings name.</summary>
    public string? Main { get; init; }

    /// <summary>The round on the table, or 0 before the first.</summary>
    public int Round { get; init; }

    /// <summary>
    /// The number of rounds so far, which is more than <see cref="Round"/> when an earlier one is on the table.
    /// </summary>
    public int RoundsSoFar { get; init; }

    /// <summary>What the round's plan or compromise gives the party's objectives; empty when it has neither.</summary>
    public ImmutableArray<PlanValue> Objectives { get; init; } = [];

    /// <summary>Whether the round has no plan that meets all demands.</summary>
    public bool IsDeadlocked { get; init; }

    /// <summary>What the first plan gave the party's objectives. Drawn levels lie around these values.</summary>
    public ImmutableArray<PlanValue> FirstObjectives { get; init; } = [];

    /// <summary>Under <c>goal-programming</c>, the party's variables in that plan.</summary>
    public ImmutableArray<PlanValue> FirstVariables { get; init; } = [];

    /// <summary>The mean of what the other parties with demands have given up, from 0 to 1.</summary>
    public double OthersConcession { get; init; }

    /// <summary>Whether another party has kept a demand for two rounds, and none has given up anything.</summary>
    public bool AreOthersFirm { get; init; }

    /// <summary>Whether the next round is the earliest deadline of any seated policy, or a later one.</summary>
    public bool IsLastCall { get; init; }

    /// <summary>For a custom policy, the party's part of every round.</summary>
    public ImmutableArray<OwnRound> Rounds { get; init; } = [];
}

/// <summary>Cuts the record into offers, in time that is linear in the parties.</summary>
internal sealed class Offers
{
    private readonly NegotiationRecord record;
    private readonly int round;
    private readonly int earliestDeadline;
    private readonly ImmutableArray<Seat> seats;
    private readonly IReadOnlyDictionary<string, Position> positions;
    private readonly ILookup<string, ObjectiveRange> ranges;
    private readonly ILookup<string, PlanValue> objectives, firstObjectives, firstVariables;
    private readonly Lazy<Concessions> concessions;
    private readonly Lazy<ImmutableArray<OwnRounds>> history;

    private Offers(NegotiationRecord record, int round)
    {
        (this.record, this.round, positions) = (record, round, record.Positions());
        seats = record.Seating().RemoveAll(seat => seat.Policy is null);
        earliestDeadline = record.Rules == 1
            ? int.MaxValue
            : seats.Where(seat => seat.Policy!.Kind != PolicyKind.Accept).Min(seat => seat.Policy?.Deadline) ?? int.MaxValue;
        ranges = record.Ranges.ToLookup(range => range.Party);
        objectives = OwnRounds.ByParty(record.Rounds.ElementAtOrDefault(round - 1)?.Proposal?.Plan?.Objectives);

        // A reservation value that is stated before round 1 must not be drawn anew around that round's plan.
        var first = earliestDeadline == 1
            ? null
            : record.Rounds.FirstOrDefault(earlier => earlier.Proposal is not null)?.Proposal!.Plan;
        firstObjectives = OwnRounds.ByParty(first?.Objectives);
        firstVariables = OwnRounds.ByParty(record.Settings.Protocol == Protocol.GoalProgramming ? first?.Variables : null);
        concessions = new(() => new(record, positions));
        history = new(() => ImmutableArray.CreateRange(record.Rounds, each => new OwnRounds(each)));
    }

    /// <summary>One offer for each policy that has to answer.</summary>
    public static ImmutableArray<Offer> For(NegotiationRecord record)
    {
        var round = record.RepliesDue ?? throw new InvalidOperationException("No replies are due.");
        var offers = new Offers(record, round);

        // After a seat has changed hands, those who have already answered this round are not asked again.
        var answered = record.Pending.Where(move => move.ByPolicy && Talks.Counters(move)).Select(move => move.Party).ToHashSet();
        return
        [
            .. from seat in offers.seats
               where !(round == record.Rounds.Length && answered.Contains(seat.Party))
               where offers.StandingOf(seat).Accept != round
               select offers.To(seat),
        ];
    }

    /// <summary>The last round as every policy is told it, whether or not an answer is due.</summary>
    public static IEnumerable<Offer> ToAll(NegotiationRecord record)
    {
        var offers = new Offers(record, record.Rounds.Length);
        return offers.seats.Select(offers.To);
    }

    private Position StandingOf(Seat seat) => positions.GetValueOrDefault(seat.Party, Position.Silent);

    private Offer To(Seat seat)
    {
        var watchesOthers = seat.Policy!.Kind is PolicyKind.Match or PolicyKind.Custom;
        return new(seat.Party, seat.Policy, StandingOf(seat), [.. ranges[seat.Party]])
        {
            Rules = record.Rules,
            Seed = record.Settings.Options.Seed,
            Main = seat.Party == record.Parties[0] ? record.Settings.Options.Objective : null,
            Round = round,
            RoundsSoFar = record.Rounds.Length,
            Objectives = [.. objectives[seat.Party]],
            IsDeadlocked = record.Rounds.ElementAtOrDefault(round - 1) is { Result.Plan: null },
            FirstObjectives = [.. firstObjectives[seat.Party]],
            FirstVariables = [.. firstVariables[seat.Party]],
            OthersConcession = watchesOthers ? concessions.Value.ByOthersThan(seat.Party) : 0,
            AreOthersFirm = watchesOthers && concessions.Value.AreFirmBesides(seat.Party),
            IsLastCall = record.Rounds.Length + 1 >= earliestDeadline,
            Rounds = seat.Policy.Kind == PolicyKind.Custom ? [.. history.Value.Select(each => each.Of(seat.Party))] : [],
        };
    }
}
