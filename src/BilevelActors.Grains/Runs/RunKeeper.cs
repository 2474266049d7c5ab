using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Observing;
using BilevelActors.Grains.Storage;

namespace BilevelActors.Grains.Runs;

/// <summary>
/// The life of one run: stored, queued, worked on in the background, watched, stopped, resumed and deleted. A grain and the
/// direct engine both hand their calls to one of these. It may be called from any thread.
/// </summary>
internal abstract partial class RunKeeper(string id, RunServices services, RunQueue queue)
{
    private Task lastChange = Task.CompletedTask;
    private volatile Attempt? attempt;
    private IDisposable? heldClaim;
    private volatile RunFailure? unstoredFailure;
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsWorking => attempt is not null;

    protected RunRecord Record { get; } = new(id, services);

    protected RunServices Services => services;

    public Task<RunInfo> SubmitAsync(Document document, string? traceParent) => OneAtATimeAsync(async () =>
    {
        while (await services.Store.ReadAsync(id) is null)
        {
            var job = document.Read<Job>();
            using var span = Telemetry.StartRun(id, job, traceParent);
            var now = DateTimeOffset.UtcNow;
            var info = new RunInfo(id, job.Kind, Path.GetFileName(job.Source.Name), RunState.Queued, now) { Updated = now };
            var run = new StoredRun(info, Version: 1) { TraceParent = span?.Id };
            if (await StoreAndWorkAsync(() => Record.TryCreateAsync(run, document)))
            {
                return info;
            }
        }

        var first = await JobAsync();
        if (first != document && !first.ToBytes().AsSpan().SequenceEqual(document.ToBytes()))
        {
            throw new EngineException(
                EngineError.Conflict, "This key was used for another submission.", "Use a new key for each.");
        }

        return await TakeUpAsync();
    });

    public async Task<RunInfo> WatchAsync(TimeSpan wait)
    {
        var change = Volatile.Read(ref changed).Task;
        var info = await DescribeAsync();
        if (!info.IsActive || wait <= TimeSpan.Zero)
        {
            return info;
        }

        var patience = services.Settings.Patience;
        await change.WaitAsync(wait < patience ? wait : patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await DescribeAsync();
    }

    /// <summary>Continues the run if it is unfinished and nobody works on it.</summary>
    /// <param name="onlyIfActive">False to revive a run that <see cref="CanRevive"/> as well.</param>
    public Task<RunInfo> ResumeAsync(bool onlyIfActive) => OneAtATimeAsync(async () =>
    {
        if (!onlyIfActive)
        {
            await Record.UpdateAsync(run => CanRevive(run.Info) ? run.Requeued() : null);
        }

        return await TakeUpAsync();
    });

    public Task<RunInfo> StopAsync() => OneAtATimeAsync(async () =>
    {
        if ((await TakeUpAsync()).IsActive)
        {
            var stopped = attempt ?? throw TakenElsewhere();
            await Record.UpdateAsync(run => run.Info.IsActive ? run with { StopRequested = true } : null);
            await stopped.RequestStopAsync();
        }

        return await DescribeAsync();
    });

    public Task<RunInfo> DeleteAsync() => OneAtATimeAsync(async () =>
    {
        var run = await Record.ReadAsync();
        using var claim = attempt is null && run.Info.IsActive ? await TryClaimAsync() ?? throw TakenElsewhere() : null;
        await services.Store.DeleteAsync(id);
        await LetGoAsync();
        Forget();
        return run.Info;
    });

    /// <summary>Drops the work in hand and stores nothing more of it, so that another silo can take the run up.</summary>
    public Task LeaveAsync() => OneAtATimeAsync(LetGoAsync);

    public Task<Document> JobAsync() => Record.ReadJobAsync();

    /// <summary>Does what is left to do, and stores a state that is no longer active.</summary>
    protected abstract Task WorkAsync(StoredRun run, Attempt attempt);

    /// <summary>Whether a run that has come to a halt can go on from there.</summary>
    protected abstract bool CanRevive(RunInfo run);

    /// <summary>Discards whatever is remembered of the run, since a new one may come under the same key.</summary>
    protected abstract void Forget();

    protected async Task<T> OneAtATimeAsync<T>(Func<Task<T>> change)
    {
        var mine = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Interlocked.Exchange(ref lastChange, mine.Task);
        try
        {
            return await change();
        }
        finally
        {
            mine.SetResult();
        }
    }

    /// <summary>Stores new work and sets about it. A refusal comes before the write, so that it leaves nothing behind.</summary>
    /// <returns>False when another writer came first, or holds the run: look at the store again.</returns>
    protected async Task<bool> StoreAndWorkAsync(Func<Task<bool>> write)
    {
        if (attempt is not null)
        {
            return await write();
        }

        if (await TryClaimAsync() is not { } claim)
        {
            return false;
        }

        RunQueue.Place? place = null;
        try
        {
            place = queue.Admit();
            if (await write())
            {
                Begin(place, claim);
            }

            return attempt is not null;
        }
        finally
        {
            if (attempt is null)
            {
                place?.Dispose();
                claim.Dispose();
            }
        }
    }

    /// <summary>Wakes those who watch.</summary>
    protected void Announce() =>
        Interlocked.Exchange(ref changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    private EngineException TakenElsewhere() =>
        new(EngineError.Conflict, $"Another command is working on run {id}.", "Wait until it is done, or end that command.");

    protected async Task<RunInfo> DescribeAsync()
    {
        var working = attempt;
        var stored = await Record.ReadAsync();
        if (!stored.Info.IsActive || working is not null)
        {
            return stored.Info with { Progress = stored.Info.IsActive ? working?.Progress : null };
        }

        if (unstoredFailure is { } failure && !services.Settings.IsServer)
        {
            return stored.Info with { State = RunState.Failed, Failure = failure };
        }

        return await services.DescribeAsync(stored);
    }
}
