using BilevelActors.Negotiation.Policies;

namespace BilevelActors.Grains.Runs;

/// <summary>How one process treats the runs that it works on.</summary>
internal sealed record RunSettings
{
    /// <summary>How many followers solve at a time.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How many jobs run at a time. As many rounds run beside them, so that a long solve holds up no talks.</summary>
    public int RunningLimit { get; init; } = Math.Max(2, Environment.ProcessorCount);

    /// <summary>How many jobs, and how many negotiations, may wait for their turn before a new one is refused.</summary>
    public int QueueLimit { get; init; } = 100;

    /// <summary>
    /// True for a server: it takes up every unfinished run in its store, and clears up after each. A command touches only the
    /// runs that it is asked to, and leaves the clearing up to the end of its process.
    /// </summary>
    public bool IsServer { get; init; }

    /// <summary>The custom policies that parties can play here.</summary>
    public PolicyCatalog Policies { get; init; } = PolicyCatalog.Empty;

    /// <summary>How much tracing of curves is worth a checkpoint; null for none.</summary>
    public TimeSpan? CheckpointInterval { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>How long a grain lets a call wait for long work before it answers that the work goes on.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(2);
}
