namespace BilevelActors.Modeling.Negotiations;

/// <summary>
/// A rule that plays a party. It accepts a proposal that meets its present aspiration and otherwise demands that aspiration as
/// a bound on its objective. What is left null is drawn from the negotiation's seed and the party's name.
/// </summary>
/// <param name="Kind">How the aspiration falls from round to round.</param>
public sealed record Policy(PolicyKind Kind)
{
    /// <summary>The objective it bargains over; by default the party's first.</summary>
    public string? Objective { get; init; }

    /// <summary>The aspiration it starts with.</summary>
    public Aspiration? Opening { get; init; }

    /// <summary>The worst outcome it will accept.</summary>
    public Aspiration? Reservation { get; init; }

    /// <summary>The round after which it leaves the talks rather than wait for a plan.</summary>
    public int Deadline { get; init; } = 10;

    /// <summary>The shape of a schedule: 1 concedes evenly, more than 1 early, less than 1 late.</summary>
    public double? Pace { get; init; }
}

/// <summary>How a policy's aspiration falls.</summary>
public enum PolicyKind
{
    /// <summary>It never falls. Without an opening value, it is the reservation value.</summary>
    Hold,

    /// <summary>It falls on a schedule and reaches the reservation value at the deadline.</summary>
    Concede,

    /// <summary>It falls by as much as the other parties have conceded.</summary>
    Match,

    /// <summary>There is none: the party demands nothing and accepts every plan.</summary>
    Accept,
}

/// <summary>A level of an objective.</summary>
/// <param name="Value">The objective's value, or a share.</param>
/// <param name="IsShare">Whether the value is a share of the way from the objective's worst value (0) to its best (1).</param>
public readonly record struct Aspiration(double Value, bool IsShare = false);
