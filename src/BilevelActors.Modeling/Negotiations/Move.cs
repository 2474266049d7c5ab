namespace BilevelActors.Modeling.Negotiations;

/// <summary>One party's statement. With a silent position it passes, so that the next round no longer waits for it.</summary>
/// <param name="Party">The party that speaks. An operator may accept or pass for <c>plant[*]</c> or <c>*</c> at once.</param>
/// <param name="Position">What it states.</param>
public sealed record Move(string Party, Position Position)
{
    /// <summary>Whether the party's policy made the move.</summary>
    public bool ByPolicy { get; init; }

    /// <summary>In another party's view: whether the move stated terms, which are left out.</summary>
    public bool IsVeiled { get; init; }

    /// <summary>
    /// Where the move was written, for error messages: the party under <c>party</c>, an item under its key such as <c>main</c>,
    /// and a named entry under both, such as <c>bounds/x1</c>.
    /// </summary>
    public ImmutableDictionary<string, SourceLocation> Places { get; init; } = ImmutableDictionary<string, SourceLocation>.Empty;

    internal SourceLocation? PlaceOf(string item, string? name = null) =>
        Places.GetValueOrDefault($"{item}/{name}") ?? Places.GetValueOrDefault(item) ?? Places.GetValueOrDefault("party");
}

/// <summary>Moves that are taken together or not at all.</summary>
/// <param name="Id">Chosen by the sender. A submission whose id is already on record changes nothing.</param>
/// <param name="Moves">The moves. None at all, with <see cref="Timing.Now"/>, asks for a round.</param>
/// <param name="Timing">When the next round follows.</param>
public sealed record Submission(string Id, ImmutableArray<Move> Moves, Timing Timing = Timing.WhenReady);

/// <summary>When the round after a submission is worked out. Acceptances and passes alone never call for a round.</summary>
public enum Timing
{
    /// <summary>As soon as every awaited party has moved, which is at once when none is awaited.</summary>
    WhenReady,

    /// <summary>At once, whoever has not moved. This is for the operator or a script, not for a party.</summary>
    Now,

    /// <summary>Not yet, because more moves follow.</summary>
    Later,
}
