using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Policies;

/// <summary>What an <see cref="IPolicy"/> is told. It holds no value, limit or option of another party's.</summary>
/// <param name="Form">The party's name, objectives and variables, and what it may state under the protocol.</param>
/// <param name="Options">The options of its seat. Those that were not given are null, and the deadline is then 10.</param>
/// <param name="Range">The range of the objective to bargain over: the seat's, or else its main or first one.</param>
public sealed record PolicyView(PartyForm Form, Policy Options, ObjectiveRange Range)
{
    /// <summary>The best and worst values of all its objectives, in written order.</summary>
    public ImmutableArray<ObjectiveRange> Ranges { get; init; } = [];

    /// <summary>What it has stated so far and not withdrawn.</summary>
    public Position Standing { get; init; } = Position.Silent;

    /// <summary>Its part of every round so far, oldest first.</summary>
    public ImmutableArray<OwnRound> Rounds { get; init; } = [];

    /// <summary>The round to answer: the last, or an earlier one that a person has accepted. Null before the first.</summary>
    public OwnRound? OnTable { get; init; }

    /// <summary>A seed for its random draws. It follows from the negotiation's seed and the party's name alone.</summary>
    public int Seed { get; init; }

    /// <summary>Whether the next round is the earliest deadline of any seated policy, or a later one.</summary>
    public bool IsLastCall { get; init; }

    /// <summary>The mean share of their ranges that the other parties with demands have given up, from 0 to 1.</summary>
    public double OthersConcession { get; init; }

    /// <summary>A level such as the seat's reservation as a value of the objective; null for a share of an open range.</summary>
    /// <param name="level">A value, or a share of the way from the worst value to the best.</param>
    public double? ValueOf(Aspiration level) =>
        level.IsShare ? Range.Worst + (level.Value * (Range.Best - Range.Worst)) : level.Value;
}
