using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Client;

/// <summary>
/// Where jobs and negotiations run: in this process, in an embedded silo or on a cluster, with the same answers. Work is
/// started and then watched, and goes on when a call is cancelled; <see cref="EngineWork"/> has the calls that wait for it.
/// Bad input throws an <see cref="InputException"/> with its location, and any other refusal an <see cref="EngineException"/>.
/// </summary>
public interface IEngine : IAsyncDisposable
{
    /// <summary>Stores the job and queues it.</summary>
    /// <param name="job">What to do.</param>
    /// <param name="key">Any text. The same job under the same key is one run; another job under it is refused.</param>
    /// <param name="cancellation">Ends the call.</param>
    Task<RunInfo> SubmitAsync(Job job, string? key = null, CancellationToken cancellation = default);

    /// <summary>Where a run stands, with its progress.</summary>
    /// <param name="id">The run.</param>
    /// <param name="wait">How long to wait, at most, for an active run to end or to store a round.</param>
    /// <param name="cancellation">Ends the call.</param>
    Task<RunInfo> WatchAsync(string id, TimeSpan wait = default, CancellationToken cancellation = default);

    /// <summary>
    /// Asks a run to end soon. A solve then finishes with its best verified plan; a negotiation drops the round in hand.
    /// </summary>
    Task<RunInfo> StopAsync(string id, CancellationToken cancellation = default);

    /// <summary>Continues a run that was interrupted, or a negotiation that failed. Any other run is left as it is.</summary>
    Task<RunInfo> ResumeAsync(string id, CancellationToken cancellation = default);

    /// <summary>The result of a finished job. For a failed one, its failure is thrown.</summary>
    Task<JobResult> ResultAsync(string id, CancellationToken cancellation = default);

    /// <summary>The job as it was submitted, with its model.</summary>
    Task<Job> JobAsync(string id, CancellationToken cancellation = default);

    /// <summary>The runs, newest first.</summary>
    /// <param name="after">The <see cref="RunPage.Next"/> of the page before, or null for the first.</param>
    /// <param name="limit">How many at most, up to 1,000.</param>
    /// <param name="cancellation">Ends the call.</param>
    Task<RunPage> ListAsync(string? after = null, int limit = 50, CancellationToken cancellation = default);

    /// <summary>Ends a run and removes all that is stored of it.</summary>
    Task DeleteAsync(string id, CancellationToken cancellation = default);

    /// <summary>
    /// Has each move checked by its party and stores them, all or none. It first waits for any round in hand, but not for the
    /// one that these moves call for. A submission whose id is on record changes nothing.
    /// </summary>
    Task<RunInfo> SendAsync(string id, Submission submission, CancellationToken cancellation = default);

    /// <summary>Gives a seat in a negotiation to a policy or a person, once no round is in hand.</summary>
    Task<RunInfo> SeatAsync(string id, Seat seat, CancellationToken cancellation = default);

    /// <summary>
    /// All that is stored of a negotiation, reservation values included. It waits while the model is being read.
    /// </summary>
    Task<NegotiationRecord> ReadAsync(string id, CancellationToken cancellation = default);

    /// <summary>What one party of a negotiation may state.</summary>
    Task<PartyForm> FormAsync(string id, string party, CancellationToken cancellation = default);

    /// <summary>
    /// Tries a position in private: what its party would get, and the most that it can ask, given what stands. Nothing is stored
    /// and no round is made. It waits for any round in hand, and unlike other work it ends when the call is cancelled.
    /// </summary>
    /// <exception cref="EngineException">
    /// <see cref="EngineError.Busy"/>: the party has a trial under way, or the negotiation has eight.
    /// </exception>
    Task<PositionTrial> TryAsync(string id, Move move, CancellationToken cancellation = default) =>
        throw new NotSupportedException($"{GetType().Name} does not implement private trials.");
}
