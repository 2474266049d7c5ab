namespace BilevelActors.Modeling.Negotiations;

/// <summary>What is fixed when talks open. It holds reservation values, so it is never shown to a party.</summary>
/// <param name="Protocol">How positions become a proposal.</param>
public sealed record NegotiationSettings(Protocol Protocol)
{
    /// <summary>
    /// The gap, the time limit of a round, the seed of the policies, the objective that counts as main until the leader names
    /// one, and the method: an exact method under <c>quota</c>, and otherwise a variant such as <c>max-min</c>.
    /// </summary>
    public SolveOptions Options { get; init; } = new();

    /// <summary>Whether each round also shows what the protocol's other methods would propose.</summary>
    public bool Compare { get; init; }

    /// <summary>Who plays whom. A party without a seat may speak at any time, and no round waits for it.</summary>
    public ImmutableArray<Seat> Seats { get; init; } = [];

    /// <summary>The script being played, kept so that an interrupted run can go on with it.</summary>
    public ScriptText? Script { get; init; }
}

/// <summary>A negotiation script as it was written.</summary>
/// <param name="File">The file's name, for error messages.</param>
/// <param name="Text">Its YAML.</param>
public sealed record ScriptText(string File, string Text);
