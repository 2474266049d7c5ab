using BilevelActors.Modeling;

namespace BilevelActors.Client;

/// <summary>What a <see cref="Job"/> came to. The member for its kind is set and the others are null.</summary>
public sealed record JobResult
{
    /// <summary>The answer to a <see cref="SolveJob"/>.</summary>
    public SolveResult? Solve { get; init; }

    /// <summary>The answer to a <see cref="VerifyJob"/>.</summary>
    public Verification? Verification { get; init; }

    /// <summary>The answer to a <see cref="ParetoJob"/>.</summary>
    public Front? Front { get; init; }

    /// <summary>The answer to a <see cref="SweepJob"/>.</summary>
    public Sweep? Sweep { get; init; }

    /// <summary>The result in a word or two, for <see cref="RunInfo.Outcome"/>.</summary>
    internal string Outcome => this switch
    {
        { Solve: { } solve } => solve.Status.ToString().ToLowerInvariant(),
        { Verification: { } verification } => verification.Holds ? "holds" : "does not hold",
        { Front: { } front } => front.Status.ToString().ToLowerInvariant(),
        { Sweep.Points: var points } => $"{points.Count(point => point.Result.Plan is not null)} of {points.Length} with a plan",
        _ => "done",
    };
}
