using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Policies;

/// <summary>One party's part of a round.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Status">The round's status, which is infeasible when the demands conflict.</param>
public sealed record OwnRound(int Number, SolveStatus Status)
{
    /// <summary>Its objectives in the round's plan or compromise; empty when there is neither.</summary>
    public ImmutableArray<PlanValue> Objectives { get; init; } = [];

    /// <summary>Its variables, likewise.</summary>
    public ImmutableArray<PlanValue> Variables { get; init; } = [];

    /// <summary>In a compromise, how far the plan misses each of its demands.</summary>
    public ImmutableArray<DemandShortfall> Shortfalls { get; init; } = [];

    /// <summary>Under the cooperative protocols, what it could reach on its own level if the others kept to the plan.</summary>
    public BestReply? BestReply { get; init; }

    /// <summary>Whether the round has a plan or a compromise to accept.</summary>
    public bool CanBeAccepted => !Objectives.IsEmpty;
}
