namespace BilevelActors.Modeling.Negotiations;

/// <summary>
/// A rule that plays a party, with its options. A built-in one accepts a proposal that meets its present aspiration and otherwise
/// demands that aspiration. What is left null, it draws from the negotiation's seed and the party's name.
/// </summary>
/// <param name="Kind">How the aspiration falls from round to round.</param>
public sealed record Policy(PolicyKind Kind)
{
    /// <summary>For <see cref="PolicyKind.Custom"/>, the name of the policy; otherwise null.</summary>
    public string? Name { get; init; }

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

    internal static ImmutableArray<string> BuiltInNames { get; } =
        [.. Enum.GetValues<PolicyKind>().Where(kind => kind != PolicyKind.Custom).Select(Keywords.Of)];

    /// <summary>The word for it in a seat.</summary>
    internal string Keyword => Name ?? Keywords.Of(Kind);

    /// <summary>The built-in policy of this name, or else a custom one, which the engine must have been given.</summary>
    /// <param name="name">As in a seat, such as <c>concede</c> or <c>my-policy</c>.</param>
    public static Policy Named(string name) => BuiltInNames.Contains(name)
        ? new(Keywords.Parse<PolicyKind>(name, "policy"))
        : new(PolicyKind.Custom) { Name = name };
}

/// <summary>How a policy's aspiration falls.</summary>
public enum PolicyKind
{
    /// <summary>It never falls. Without an opening value, it is the reservation value.</summary>
    Hold,

    /// <summary>It falls on a schedule and reaches the reservation value at the deadline.</summary>
    Concede,

    /// <summary>It falls by as much as the other parties have conceded, and one step of goodwill more.</summary>
    Match,

    /// <summary>There is none: the party demands nothing and accepts every plan.</summary>
    Accept,

    /// <summary>Your own code decides: the <c>IPolicy</c> that has the policy's <see cref="Policy.Name"/>.</summary>
    Custom,
}

/// <summary>A level of an objective.</summary>
/// <param name="Value">The objective's value, or a share.</param>
/// <param name="IsShare">Whether the value is a share of the way from the objective's worst value (0) to its best (1).</param>
public readonly record struct Aspiration(double Value, bool IsShare = false);
