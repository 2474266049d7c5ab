using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>What a round starts from. Plain data, so that it can cross silos.</summary>
/// <param name="Number">The round's number.</param>
/// <param name="Positions">The standing position of every party that has one.</param>
/// <param name="Ranges">Every objective's range, in the model's order.</param>
/// <param name="Rules">The edition of the rules that the talks began with.</param>
internal sealed record Agenda(
    int Number, IReadOnlyDictionary<string, Position> Positions, ImmutableArray<ObjectiveRange> Ranges, int Rules)
{
    public ImmutableArray<Demand> Demands { get; init; } = Proposals.Demands.Of(Positions);

    /// <summary>The agenda of the round that would follow if nobody moved any more.</summary>
    public static Agenda Next(NegotiationRecord record) =>
        new(record.Rounds.Length + 1, record.Positions(), record.Ranges, record.Rules);

    public Position Of(string party) => Positions.GetValueOrDefault(party, Position.Silent);

    public Goal? GoalFor(ObjectiveRange range) => Of(range.Party).Goals.FirstOrDefault(goal => goal.Objective == range.Objective);
}
