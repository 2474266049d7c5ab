namespace BilevelActors.Modeling.Negotiations;

/// <summary>What a position would bring a party, given what the others have stated. Nothing of it is recorded.</summary>
/// <param name="Party">The party that asked.</param>
/// <param name="Round">The round that would follow, as that party would see it.</param>
/// <param name="Limits">The most that it can ask of the objective that it bargains over, and of all that it bounds.</param>
public sealed record PositionTrial(string Party, Round Round, ImmutableArray<AttainableLimit> Limits);

/// <summary>The hardest demand on one objective or variable that holds together with all other standing demands.</summary>
/// <param name="Name">The objective or variable.</param>
/// <param name="Kind">A floor or a ceiling.</param>
/// <param name="Limit">Null when the other demands conflict by themselves, or when there is no limit.</param>
/// <param name="IsProved">False when a budget ended the search, so that a harder demand may hold too.</param>
public sealed record AttainableLimit(string Name, DemandKind Kind, double? Limit, bool IsProved);
