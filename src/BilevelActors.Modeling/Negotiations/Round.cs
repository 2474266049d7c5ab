namespace BilevelActors.Modeling.Negotiations;

/// <summary>One proposal and what led to it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Result">The plan or the lack of one, with the satisfaction of every party's objectives, from 0 to 1.</param>
public sealed record Round(int Number, SolveResult Result)
{
    /// <summary>The moves made since the round before.</summary>
    public ImmutableArray<Move> Moves { get; init; } = [];

    /// <summary>Under <c>goal-programming</c>, how far the plan is from everyone's best values.</summary>
    public double? Distance { get; init; }

    /// <summary>Under <c>satisficing</c>, the reference levels.</summary>
    public ImmutableArray<ReferenceLevel> Reference { get; init; } = [];

    /// <summary>
    /// The plans that the proposal was picked from: one for each main objective, or for each feasibility degree.
    /// </summary>
    public ImmutableArray<Alternative> Alternatives { get; init; } = [];

    /// <summary>The name of the alternative that was picked.</summary>
    public string? Chosen { get; init; }

    /// <summary>What the protocol's other methods would propose, when the settings ask for it.</summary>
    public ImmutableArray<Alternative> Comparisons { get; init; } = [];

    /// <summary>
    /// Demands that cannot hold together, though they can without any one unless a note says otherwise. Empty when the model
    /// itself has no plan.
    /// </summary>
    public ImmutableArray<ConflictingDemand> Conflict { get; init; } = [];

    /// <summary>When the demands conflict, the plan that comes nearest to them all. It can be accepted like any other.</summary>
    public CompromisePlan? Compromise { get; init; }

    /// <summary>The result whose plan is on the table: the round's own, or else its compromise. Null without either.</summary>
    public SolveResult? Proposal => Result.Plan is null ? Compromise?.Result : Result;

    /// <summary>Under <c>mediated</c>, what the method maximised, with gains measured from the walk-away values.</summary>
    public double? Score { get; init; }

    /// <summary>
    /// The parties whose moves made this plan differ from the one before. In a party's view it is empty unless that party's
    /// own result has changed.
    /// </summary>
    public ImmutableArray<string> CausedBy { get; init; } = [];

    /// <summary>Under the cooperative protocols, each party's best reply. A party's view holds only its own.</summary>
    public ImmutableArray<BestReply> BestReplies { get; init; } = [];
}

/// <summary>The satisfaction that the satisficing method aims at for one objective.</summary>
/// <param name="Objective">The objective.</param>
/// <param name="First">The level that follows from the trade-off ratios.</param>
/// <param name="Last">The level of the last iteration.</param>
public sealed record ReferenceLevel(string Objective, double First, double Last);

/// <summary>Another plan for the same positions.</summary>
/// <param name="Name">The main objective, the method, or the degree as in <c>alpha=0.9</c>.</param>
/// <param name="Result">The plan or the lack of one.</param>
public sealed record Alternative(string Name, SolveResult Result)
{
    /// <summary>Under <c>interval</c>, its feasibility degree.</summary>
    public double? Degree { get; init; }

    /// <summary>
    /// Under <c>interval</c>, the satisfaction K of the objective's low end. That end's grade is the degree times K.
    /// </summary>
    public double? LowSatisfaction { get; init; }

    /// <summary>Likewise for the high end.</summary>
    public double? HighSatisfaction { get; init; }

    /// <summary>The mean grade of the two ends.</summary>
    public double? Grade => Degree * (LowSatisfaction + HighSatisfaction) / 2;
}
