namespace BilevelActors.Modeling;

/// <summary>The answer to a solve.</summary>
/// <param name="Status">What was established.</param>
/// <param name="Method">The method that ran, such as <c>reaction-curves</c>.</param>
public sealed record SolveResult(SolveStatus Status, string Method)
{
    /// <summary>The plan, when the status is optimal or feasible.</summary>
    public Plan? Plan { get; init; }

    /// <summary>What <see cref="Bound"/> and <see cref="Gap"/> are about: an objective, or the compromise's least satisfaction.</summary>
    public string? Goal { get; init; }

    /// <summary>A value of the goal that no plan beats, when one was proved.</summary>
    public double? Bound { get; init; }

    /// <summary>The distance from the plan's value to the bound, divided by that value's size or by 1 if that is larger.</summary>
    public double? Gap { get; init; }

    /// <summary>Whether all rows were checked and every follower was solved afresh for this plan.</summary>
    public bool Verified { get; init; }

    /// <summary>For an infeasible model, the names of constraints or bounds that cannot hold together.</summary>
    public ImmutableArray<string> Conflict { get; init; } = [];

    /// <summary>For the classic two-step method, the constraints that corners of its box break even at their loosest.</summary>
    public ImmutableArray<string> Broken { get; init; } = [];

    /// <summary>Plain sentences on why there is no plan, or on what to know about this one.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>For a compromise, each leader objective's range in the payoff table and its satisfaction.</summary>
    public ImmutableArray<ObjectiveSatisfaction> Satisfaction { get; init; } = [];

    /// <summary>For a search, the iterations at which its goal improved, and its last.</summary>
    public ImmutableArray<SearchStep> Convergence { get; init; } = [];

    /// <summary>When uncertain numbers were simulated, how that differs from the formulas.</summary>
    public SimulationReport? Simulation { get; init; }

    /// <summary>Where the time went, in the order of the phases.</summary>
    public ImmutableArray<PhaseTime> Phases { get; init; } = [];
}

/// <summary>How far an objective got from its worst value (0) to its best (1).</summary>
/// <param name="Objective">The objective's name.</param>
/// <param name="Best">The value that satisfies fully.</param>
/// <param name="Worst">The value that does not satisfy at all.</param>
/// <param name="Level">The satisfaction that the plan gives.</param>
public sealed record ObjectiveSatisfaction(string Objective, double Best, double Worst, double Level);

/// <summary>The wall time of one phase of a solve.</summary>
/// <param name="Phase">The phase, such as <c>curves</c>, <c>leader</c> or <c>verification</c>.</param>
/// <param name="Seconds">Its total time.</param>
public sealed record PhaseTime(string Phase, double Seconds);
