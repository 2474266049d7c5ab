using BilevelActors.Client.Messages;
using Orleans.Concurrency;

namespace BilevelActors.Grains.Calls;

/// <summary>A grain whose work may outlast any call: it is started under a ticket, and then watched.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrain
{
    /// <summary>Starts on the question, or goes on waiting for it if its ticket is known.</summary>
    [Alias("ask")]
    [ResponseTimeout("00:00:15")]
    Task<WorkResponse> AskAsync(WorkRequest request);

    /// <summary>Stops the work on a question whose reply is no longer wanted.</summary>
    [OneWay]
    [Alias("abandon")]
    Task AbandonAsync(long ticket);

    /// <summary>The run is over.</summary>
    [OneWay]
    [Alias("release")]
    Task ReleaseAsync();
}

/// <summary>A question for a grain.</summary>
/// <param name="Ticket">Names the question, so that asking again does not start it again.</param>
/// <param name="Question">The question.</param>
/// <param name="TraceParent">The span under which to trace the work; null for all but a sample of questions.</param>
/// <param name="Edition">Names what the grain must hold to answer: a follower's problem, or a party's position.</param>
/// <param name="Holding">That problem or position, unless the grain is thought to hold it already.</param>
[GenerateSerializer]
[Immutable]
[Alias("work-request")]
internal sealed record WorkRequest(long Ticket, Parcel Question, string? TraceParent, long Edition = 0, Parcel? Holding = null);

/// <summary>What a grain says to a request.</summary>
/// <param name="Reply">The reply, or null while there is none.</param>
/// <param name="NeedsHolding">True when the grain is new, or holds another edition.</param>
/// <param name="Progress">How far a leader has got.</param>
[GenerateSerializer]
[Immutable]
[Alias("work-response")]
internal sealed record WorkResponse(Parcel? Reply, bool NeedsHolding = false, Parcel? Progress = null);
