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
}
