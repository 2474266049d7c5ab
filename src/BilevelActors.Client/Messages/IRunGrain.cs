using Orleans.Concurrency;

namespace BilevelActors.Client.Messages;

/// <summary>The grain that keeps a run; its key is the run's id. Each call is short, and may safely be sent twice.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithStringKey
{
    /// <summary>Takes a <see cref="Job"/>. This and the next four give a <see cref="RunInfo"/>.</summary>
    [Alias("submit")]
    Task<Parcel> SubmitAsync(Parcel job, string? traceParent);

    // A call that went to a dying silo may never be answered, and a watcher should not wait long to find that out.
    [Alias("watch")]
    [ResponseTimeout("00:00:06")]
    Task<Parcel> WatchAsync(TimeSpan wait);

    [Alias("stop")]
    Task<Parcel> StopAsync();

    /// <param name="onlyIfActive">True for the sweep, which must not undo a stop that came just before it.</param>
    [Alias("resume")]
    Task<Parcel> ResumeAsync(bool onlyIfActive);

    [Alias("delete")]
    Task<Parcel> DeleteAsync();

    /// <summary>Gives the <see cref="Job"/>.</summary>
    [Alias("job")]
    Task<Parcel> JobAsync();
}

/// <summary>The leader of a job.</summary>
[Alias("job-leader")]
internal interface ILeaderGrain : IRunGrain
{
    /// <summary>Gives the <see cref="JobResult"/>.</summary>
    [Alias("result")]
    [ResponseTimeout("00:02:00")]
    Task<Parcel> ResultAsync();
}

/// <summary>The record of a negotiation. A null answer means "not yet": call again.</summary>
[Alias("negotiation")]
internal interface INegotiationGrain : IRunGrain
{
    /// <summary>Takes a submission and gives a <see cref="RunInfo"/>.</summary>
    [Alias("send")]
    Task<Parcel?> SendAsync(Parcel submission);

    /// <summary>Takes a seat and gives a <see cref="RunInfo"/>.</summary>
    [Alias("seat")]
    Task<Parcel?> SeatAsync(Parcel seat);

    /// <summary>Gives the negotiation's record.</summary>
    [Alias("read")]
    Task<Parcel?> ReadAsync();

    /// <summary>Gives a party's form.</summary>
    [Alias("form")]
    Task<Parcel?> FormAsync(string party);

    /// <summary>Starts the trial of a move, or goes on waiting for it if its ticket is known. Gives a position trial.</summary>
    [Alias("try")]
    Task<Parcel?> TryAsync(Guid ticket, Parcel move);

    /// <summary>Ends a trial whose answer is no longer wanted.</summary>
    [OneWay]
    [Alias("abandon-trial")]
    Task AbandonTrialAsync(Guid ticket);
}

/// <summary>The list of runs, for clients that cannot reach the store.</summary>
[Alias("run-list")]
internal interface IRunListGrain : IGrainWithIntegerKey
{
    /// <summary>Gives a <see cref="RunPage"/>.</summary>
    [Alias("list")]
    Task<Parcel> ListAsync(string? after, int limit);
}
