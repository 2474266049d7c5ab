using BilevelActors.Modeling;

namespace BilevelActors.Client;

/// <summary>Where a job or a negotiation stands.</summary>
/// <param name="Id">The name by which the engine knows it.</param>
/// <param name="Kind">Its <see cref="Job.Kind"/>.</param>
/// <param name="Model">The name of the model's file.</param>
/// <param name="State">What it is doing.</param>
/// <param name="Created">When it was submitted.</param>
public sealed record RunInfo(string Id, string Kind, string Model, RunState State, DateTimeOffset Created)
{
    /// <summary>When it was last stored.</summary>
    public DateTimeOffset Updated { get; init; }

    /// <summary>How far the work has got, while it is running and watched.</summary>
    public SolveProgress? Progress { get; init; }

    /// <summary>The result in a word or two, such as <c>optimal</c> or <c>agreed</c>.</summary>
    public string? Outcome { get; init; }

    /// <summary>How many rounds of a negotiation are stored.</summary>
    public int Rounds { get; init; }

    /// <summary>Why it failed, or why a negotiation that waits took its last moves back.</summary>
    public RunFailure? Failure { get; init; }

    /// <summary>Whether it will move on without being asked to.</summary>
    public bool IsActive => State is RunState.Queued or RunState.Running;
}

/// <summary>What a run is doing.</summary>
public enum RunState
{
    /// <summary>It is stored and waits for its turn.</summary>
    Queued,

    /// <summary>It is being worked on.</summary>
    Running,

    /// <summary>A negotiation waits for the next move.</summary>
    Waiting,

    /// <summary>Its command ended early, or a negotiation was stopped. <see cref="IEngine.ResumeAsync"/> continues it.</summary>
    Interrupted,

    /// <summary>It has its result.</summary>
    Finished,

    /// <summary>It ended with a <see cref="RunInfo.Failure"/>.</summary>
    Failed,
}

/// <summary>A part of the list of runs, newest first.</summary>
/// <param name="Runs">The runs.</param>
/// <param name="Next">What to pass to <see cref="IEngine.ListAsync"/> for the next part, or null at the end.</param>
public sealed record RunPage(ImmutableArray<RunInfo> Runs, string? Next);
