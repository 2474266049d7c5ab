namespace BilevelActors.Modeling;

/// <summary>How to solve a model.</summary>
public sealed record SolveOptions
{
    /// <summary>The leader objective to put first. When null, several objectives are balanced in a compromise.</summary>
    public string? Objective { get; init; }

    /// <summary><c>auto</c>, <c>exact</c>, a search such as <c>annealing</c>, or one exact method by its name.</summary>
    public string Method { get; init; } = "auto";

    /// <summary>The relative gap at which a plan counts as proved.</summary>
    public double Gap { get; init; } = 1e-6;

    /// <summary>When to stop and return the best verified plan so far.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The seed of searches and simulations.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>When set, uncertain numbers are simulated with this many draws in place of the formulas.</summary>
    public int? Simulate { get; init; }

    /// <summary>How many temperature steps, generations or flights a search takes. When null, as many as in its paper.</summary>
    public int? Iterations { get; init; }

    /// <summary>
    /// Whether, in annealing, a follower with several objectives answers with the compromise of a Pareto archive of its own.
    /// Such an answer is not a best response, so the plan is not <see cref="SolveResult.Verified"/>.
    /// </summary>
    public bool FollowerArchives { get; init; }
}
