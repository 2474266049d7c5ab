using System.Globalization;
using BilevelActors.Client;

namespace BilevelActors.Grains.Storage;

/// <summary>The small, changing part of a run. It is written as a <c>Document</c>.</summary>
/// <param name="Info">What lists show.</param>
/// <param name="Version">How many times it was written; a writer that has missed a change is refused.</param>
internal sealed record StoredRun(RunInfo Info, long Version)
{
    /// <summary>The W3C id of the span under which all its work is traced.</summary>
    public string? TraceParent { get; init; }

    public bool StopRequested { get; init; }

    /// <summary>How many times the work began since it last got anywhere.</summary>
    public int Starts { get; init; }

    /// <summary>How many checkpoints of a job are stored.</summary>
    public int Checkpoints { get; init; }

    /// <summary>How many times a negotiation's record was written.</summary>
    public int Steps { get; init; }

    /// <summary>Its place in the list: unique, never changing, and sorting by age.</summary>
    public string Position => string.Create(CultureInfo.InvariantCulture, $"{Info.Created.UtcTicks:D19}-{Info.Id}");

    public StoredRun In(RunState state) => this with { Info = Info with { State = state } };

    public StoredRun Requeued() =>
        this with { Info = Info with { State = RunState.Queued, Failure = null }, StopRequested = false, Starts = 0 };
}
