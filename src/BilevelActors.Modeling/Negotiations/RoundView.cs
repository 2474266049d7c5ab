namespace BilevelActors.Modeling.Negotiations;

/// <summary>A round as one party may see it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Status">Whether it has a plan.</param>
/// <param name="Verified">Whether the plan was verified.</param>
public sealed record RoundView(int Number, SolveStatus Status, bool Verified)
{
    /// <summary>The shared proposal: the leader's variables.</summary>
    public ImmutableArray<Figure> Proposal { get; init; } = [];

    /// <summary>A follower's own variables. The leader's are the proposal.</summary>
    public ImmutableArray<Figure> Variables { get; init; } = [];

    /// <summary>The party's objectives, with their satisfaction.</summary>
    public ImmutableArray<Figure> Objectives { get; init; } = [];

    /// <summary>Who moved before this round.</summary>
    public ImmutableArray<MoveNotice> Moves { get; init; } = [];

    /// <summary>How many parties now accept this round.</summary>
    public int Acceptances { get; init; }

    /// <inheritdoc cref="Round.Distance"/>
    public double? Distance { get; init; }

    /// <summary>The reference levels of the party's objectives.</summary>
    public ImmutableArray<ReferenceLevel> Reference { get; init; } = [];

    /// <summary>What each alternative would give the party.</summary>
    public ImmutableArray<AlternativeView> Alternatives { get; init; } = [];

    /// <inheritdoc cref="Round.Chosen"/>
    public string? Chosen { get; init; }

    /// <summary>What each of the protocol's other methods would give the party.</summary>
    public ImmutableArray<AlternativeView> Comparisons { get; init; } = [];

    /// <summary>Whose demands conflict, and by how much.</summary>
    public ImmutableArray<ConflictNotice> Conflict { get; init; } = [];

    /// <summary>The round's notes, except those on another party's data.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}

/// <summary>A variable or objective in a round.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Value">Its value, or the low end of an interval.</param>
/// <param name="High">The high end of an interval.</param>
public sealed record Figure(string Name, double Value, double? High)
{
    /// <summary>The change of <see cref="Value"/> since the last round that had a plan.</summary>
    public double? Change { get; init; }

    /// <summary>Likewise for <see cref="High"/>.</summary>
    public double? HighChange { get; init; }

    /// <summary>For an objective, from 0 to 1.</summary>
    public double? Satisfaction { get; init; }

    /// <summary>The figure of a value, against the plan before it if there is one.</summary>
    internal static Figure Of(PlanValue value, Plan? before, double? satisfaction = null) => new(value.Name, value.Value, value.High)
    {
        Change = Changed(value.Value, before?[value.Name].Value),
        HighChange = Changed(value.High, before?[value.Name].High),
        Satisfaction = satisfaction,
    };

    /// <summary>A difference in the last digits is the solver's rounding, and no change.</summary>
    private static double? Changed(double? now, double? before) =>
        now - before is not { } change ? null : Math.Abs(change) <= 1e-8 * Math.Max(1, Math.Abs(now!.Value)) ? 0 : change;
}

/// <summary>What an alternative would give one party.</summary>
/// <param name="Name">The main objective, the method or the degree.</param>
/// <param name="Status">Whether it has a plan.</param>
/// <param name="Objectives">The party's objectives.</param>
public sealed record AlternativeView(string Name, SolveStatus Status, ImmutableArray<Figure> Objectives)
{
    /// <inheritdoc cref="Alternative.Degree"/>
    public double? Degree { get; init; }

    /// <inheritdoc cref="Alternative.LowSatisfaction"/>
    public double? LowSatisfaction { get; init; }

    /// <inheritdoc cref="Alternative.HighSatisfaction"/>
    public double? HighSatisfaction { get; init; }

    /// <inheritdoc cref="Alternative.Grade"/>
    public double? Grade { get; init; }
}

/// <summary>A demand in a conflict. Another party's limit is left out, since it may be that party's reservation value.</summary>
/// <param name="Party">Whose demand it is.</param>
/// <param name="Name">The variable or objective.</param>
/// <param name="Kind">How the limit binds.</param>
/// <param name="Shift">How far it would have to move.</param>
/// <param name="Suffices">Whether that alone gives a plan.</param>
public sealed record ConflictNotice(string Party, string Name, DemandKind Kind, double? Shift, bool Suffices)
{
    /// <summary>The limit, for the party's own demand.</summary>
    public double? Limit { get; init; }

    /// <summary>The nearest limit that ends the conflict, for the party's own demand.</summary>
    public double? Attainable { get; init; }
}
