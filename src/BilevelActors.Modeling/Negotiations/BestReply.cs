namespace BilevelActors.Modeling.Negotiations;

/// <summary>What a party would do on its own level if all the others kept to a cooperative proposal.</summary>
/// <param name="Party">The party.</param>
/// <param name="Status">Optimal, or why there is no best reply.</param>
public sealed record BestReply(string Party, SolveStatus Status)
{
    /// <summary>Its objectives with that reply.</summary>
    public ImmutableArray<PlanValue> Objectives { get; init; } = [];

    /// <summary>Its own variables in that reply.</summary>
    public ImmutableArray<PlanValue> Variables { get; init; } = [];
}
