namespace BilevelActors.Modeling;

/// <summary>Where a running solve stands.</summary>
/// <param name="Phase">The phase, such as <c>curves</c>, <c>leader</c> or <c>verification</c>.</param>
public sealed record SolveProgress(string Phase)
{
    /// <summary>How many followers, generations or points of this phase are done.</summary>
    public int Done { get; init; }

    /// <summary>How many the phase has, or 0 when it does not count any.</summary>
    public int Total { get; init; }

    /// <summary>The objective being optimised.</summary>
    public string? Goal { get; init; }

    /// <summary>Its best value so far.</summary>
    public double? Best { get; init; }

    /// <summary>A value of it that no plan beats.</summary>
    public double? Bound { get; init; }

    /// <summary>The relative gap between the two.</summary>
    public double? Gap { get; init; }
}
