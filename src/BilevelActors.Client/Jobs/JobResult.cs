using BilevelActors.Modeling;

namespace BilevelActors.Client;

/// <summary>What a <see cref="Job"/> came to. The member for its kind is set and the others are null.</summary>
public sealed record JobResult
{
    /// <summary>The answer to a <see cref="SolveJob"/>.</summary>
    public SolveResult? Solve { get; init; }

    /// <summary>The answer to a <see cref="VerifyJob"/>.</summary>
    public Verification? Verification { get; init; }

    /// <summary>The result in a word or two, for <see cref="RunInfo.Outcome"/>.</summary>
    internal string Outcome => this switch
    {
        { Solve: { } solve } => solve.Status.ToString().ToLowerInvariant(),
        { Verification: { } verification } => verification.Holds ? "holds" : "does not hold",
        _ => "done",
    };
}
