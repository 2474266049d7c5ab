namespace BilevelActors.Modeling.Negotiations;

/// <summary>What a party states. Each item stands until the party restates it; what is left out stays as it was.</summary>
public sealed record Position
{
    /// <summary>As <see cref="Accept"/>: whichever round is the last when the move is taken.</summary>
    public const int LastRound = -1;

    /// <summary>The position that states nothing.</summary>
    public static Position Silent { get; } = new();

    /// <summary>Bounds on its own variables or objectives.</summary>
    public ImmutableArray<Bound> Bounds { get; init; } = [];

    /// <summary>The objective that matters most; the empty string withdraws an earlier one.</summary>
    public string? Main { get; init; }

    /// <summary>Variables that the leader fixes under <c>quota</c>.</summary>
    public ImmutableArray<ProposedValue> Propose { get; init; } = [];

    /// <summary>Goals for its own objectives.</summary>
    public ImmutableArray<Goal> Goals { get; init; } = [];

    /// <summary>Weights of its own objectives, for the method <c>weighted-sum</c>.</summary>
    public ImmutableArray<ObjectiveWeight> Weights { get; init; } = [];

    /// <summary>The feasibility degrees to compare under <c>interval</c>.</summary>
    public Variation? Vary { get; init; }

    /// <summary>The rule that picks one of them.</summary>
    public DegreeChoice? Choose { get; init; }

    /// <summary>The round that it accepts; 0 withdraws an acceptance.</summary>
    public int? Accept { get; init; }

    /// <summary>Whether it leaves the talks, which ends them deadlocked.</summary>
    public bool Leave { get; init; }

    /// <summary>Whether anything here bears on the next proposal.</summary>
    public bool HasTerms =>
        !Bounds.IsEmpty || !Propose.IsEmpty || !Goals.IsEmpty || !Weights.IsEmpty
        || Main is not null || Vary is not null || Choose is not null;

    /// <summary>The standing position after a further statement. Withdrawn items are gone from it.</summary>
    /// <param name="change">The further statement.</param>
    public Position Then(Position change) => new()
    {
        Bounds = Restated(Bounds, change.Bounds, bound => bound.Name, bound => (bound.Low ?? bound.High) is not null),
        Propose = Restated(Propose, change.Propose, fixing => fixing.Variable, fixing => fixing.Value is not null),
        Goals = Restated(Goals, change.Goals, goal => goal.Objective, goal => (goal.Target ?? goal.Tolerance) is not null),
        Weights = Restated(Weights, change.Weights, weight => weight.Objective, weight => weight.Weight is not null),
        Main = (change.Main ?? Main) is { Length: > 0 } main ? main : null,
        Vary = (change.Vary ?? Vary) is { Values.IsEmpty: false } vary ? vary : null,
        Choose = change.Choose ?? Choose,
        Accept = (change.Accept ?? Accept) is > 0 and var round ? round : null,
        Leave = Leave || change.Leave,
    };

    private static ImmutableArray<T> Restated<T>(
        ImmutableArray<T> standing, ImmutableArray<T> change, Func<T, string> name, Func<T, bool> stands) =>
        change.IsEmpty ? standing

            // Thousands of policies restate their one bound in every round.
            : change is [var only] && stands(only) && (standing.IsEmpty || (standing is [var old] && name(old) == name(only)))
                ? change
            : [.. change.Concat(standing).DistinctBy(name).Where(stands).OrderBy(name, StringComparer.Ordinal)];
}

/// <summary>A demand on a variable or objective. Null leaves a side open, and two open sides withdraw the demand.</summary>
/// <param name="Name">The variable or objective.</param>
/// <param name="Low">The least value allowed.</param>
/// <param name="High">The greatest value allowed.</param>
public sealed record Bound(string Name, double? Low, double? High);

/// <summary>A value that the leader fixes.</summary>
/// <param name="Variable">One of the leader's variables.</param>
/// <param name="Value">The value, or null to have it optimised again.</param>
public sealed record ProposedValue(string Variable, double? Value);

/// <summary>
/// A party is fully satisfied at the target, and not at all a tolerance beyond it. Two nulls withdraw the goal.
/// </summary>
/// <param name="Objective">The objective.</param>
/// <param name="Target">By default the objective's best value.</param>
/// <param name="Tolerance">Above zero; by default the distance to the objective's worst value.</param>
public sealed record Goal(string Objective, double? Target, double? Tolerance);

/// <summary>The factor of an objective in a weighted sum.</summary>
/// <param name="Objective">The objective.</param>
/// <param name="Weight">Zero or more. Null restores the default, which is 2 for a main objective and 1 for any other.</param>
public sealed record ObjectiveWeight(string Objective, double? Weight);

/// <summary>Feasibility degrees to compare. No values at all withdraw the comparison.</summary>
/// <param name="Parameter">The model's parameter that holds the degree.</param>
/// <param name="Values">The degrees, each from 0 to 1.</param>
public sealed record Variation(string Parameter, ImmutableArray<double> Values);
