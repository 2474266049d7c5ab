using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Client;

/// <summary>The calls that start work on an <see cref="IEngine"/> and wait for it.</summary>
public static class EngineWork
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Solves a model. When <paramref name="stop"/> fires, the answer is the best verified plan so far.</summary>
    public static async Task<SolveResult> SolveAsync(
        this IEngine engine,
        ModelSource source,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken stop = default) =>
        (await engine.RunAsync(new SolveJob(source, options ?? new()), progress, stop).ConfigureAwait(false)).Solve!;

    /// <summary>Traces the leader's front. When <paramref name="stop"/> fires, the answer has the points so far.</summary>
    public static async Task<Front> ParetoAsync(
        this IEngine engine,
        ModelSource source,
        int points = Front.UsualPoints,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken stop = default) =>
        (await engine.RunAsync(new ParetoJob(source, options ?? new(), points), progress, stop).ConfigureAwait(false)).Front!;

    /// <summary>
    /// Solves over a grid of parameter values. When <paramref name="stop"/> fires, the points left are stopped.
    /// </summary>
    public static async Task<Sweep> SweepAsync(
        this IEngine engine,
        ModelSource source,
        IEnumerable<SweepAxis> axes,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken stop = default) =>
        (await engine.RunAsync(new SweepJob(source, options ?? new(), [.. axes]), progress, stop).ConfigureAwait(false)).Sweep!;

    /// <summary>Checks a plan, given as the value of every variable by name.</summary>
    public static async Task<Verification> VerifyAsync(
        this IEngine engine,
        ModelSource source,
        IReadOnlyDictionary<string, double> variables,
        double? tolerance = null,
        CancellationToken cancellation = default) =>
        (await engine.RunAsync(new VerifyJob(source, variables, tolerance), null, cancellation).ConfigureAwait(false))
            .Verification!;

    /// <summary>Submits a job and waits for its result, as <see cref="FinishAsync"/> does.</summary>
    public static async Task<JobResult> RunAsync(
        this IEngine engine, Job job, IProgress<SolveProgress>? progress = null, CancellationToken stop = default)
    {
        var run = await engine.SubmitAsync(job, key: null, CancellationToken.None).ConfigureAwait(false);
        return await engine.FinishAsync(run.Id, progress, stop).ConfigureAwait(false);
    }

    /// <summary>Waits for a job's result. When <paramref name="stop"/> fires, the job is stopped and gives what it has.</summary>
    /// <exception cref="OperationCanceledException">The job was stopped and has nothing to give.</exception>
    public static async Task<JobResult> FinishAsync(
        this IEngine engine, string id, IProgress<SolveProgress>? progress = null, CancellationToken stop = default)
    {
        RunInfo run;
        try
        {
            run = await engine.WaitAsync(id, progress, stop).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            await engine.StopAsync(id, CancellationToken.None).ConfigureAwait(false);
            run = await engine.WaitAsync(id, progress, CancellationToken.None).ConfigureAwait(false);
        }

        if (run.Failure is { Error: EngineError.Conflict })
        {
            stop.ThrowIfCancellationRequested();
        }

        return run.Failure is { } failure
            ? throw failure.ToException()
            : await engine.ResultAsync(id, CancellationToken.None).ConfigureAwait(false);
    }

    /// <summary>Waits until a run is no longer active, reporting its progress. Cancelling leaves the run going.</summary>
    public static async Task<RunInfo> WaitAsync(
        this IEngine engine, string id, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(engine);
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var run = await engine.WatchAsync(id, ProgressInterval, cancellation).ConfigureAwait(false);
            if (!run.IsActive)
            {
                return run;
            }

            if (run.Progress is { } state)
            {
                progress?.Report(state);
            }
        }
    }

    /// <summary>Opens a negotiation and waits until it needs a move, or its policies have played it to the end.</summary>
    public static async Task<NegotiationRecord> OpenAsync(
        this IEngine engine,
        ModelSource source,
        NegotiationSettings settings,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var run = await engine.SubmitAsync(new NegotiationJob(source, settings), key: null, cancellation).ConfigureAwait(false);
        run = await engine.WaitAsync(run.Id, progress, cancellation).ConfigureAwait(false);
        if (run is { Failure: { Error: null } badInput, Rounds: 0 })
        {
            // Its id was never given out, and it holds nothing.
            await engine.DeleteAsync(run.Id, cancellation).ConfigureAwait(false);
            throw badInput.ToException();
        }

        return await engine.SettleAsync(run.Id, progress, cancellation).ConfigureAwait(false);
    }

    /// <summary>Sends moves and waits for the round and the replies that they call for, which are stored by then.</summary>
    public static async Task<NegotiationRecord> MoveAsync(
        this IEngine engine,
        string id,
        Submission submission,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        await engine.SendAsync(id, submission, cancellation).ConfigureAwait(false);
        var run = await engine.WaitAsync(id, progress, cancellation).ConfigureAwait(false);
        var record = await engine.RecordOfAsync(run, cancellation).ConfigureAwait(false);
        return record.Submissions.Contains(submission.Id) ? record : throw run.Failure?.ToException() ?? new EngineException(
            EngineError.Conflict, "The moves were taken back, because no round could be made of them.",
            "Send them again to see why.");
    }

    /// <summary>Changes who plays a party and waits for what follows from that.</summary>
    public static async Task<NegotiationRecord> ReseatAsync(
        this IEngine engine, string id, Seat seat, IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        await engine.SeatAsync(id, seat, cancellation).ConfigureAwait(false);
        var run = await engine.WaitAsync(id, progress, cancellation).ConfigureAwait(false);
        var record = await engine.RecordOfAsync(run, cancellation).ConfigureAwait(false);
        return run.Failure is { } failure && !record.Settings.Seats.Contains(seat) ? throw failure.ToException() : record;
    }

    /// <summary>
    /// Waits until a negotiation is over or needs a move. After <see cref="IEngine.ResumeAsync"/>, this sees it through.
    /// </summary>
    public static async Task<NegotiationRecord> SettleAsync(
        this IEngine engine, string id, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        await engine.RecordOfAsync(await engine.WaitAsync(id, progress, cancellation).ConfigureAwait(false), cancellation)
            .ConfigureAwait(false);

    private static Task<NegotiationRecord> RecordOfAsync(
        this IEngine engine, RunInfo run, CancellationToken cancellation) => run switch
        {
            { State: RunState.Failed, Failure: { } failure } => throw failure.ToException(),
            { State: RunState.Interrupted } => throw EngineException.Interrupted(run.Id),
            _ => engine.ReadAsync(run.Id, cancellation),
        };
}
