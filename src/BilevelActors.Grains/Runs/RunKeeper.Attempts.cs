using BilevelActors.Client;

namespace BilevelActors.Grains.Runs;

// How an attempt begins, fails and ends. `attempt` and its claim change only inside OneAtATimeAsync.
internal abstract partial class RunKeeper
{
    /// <summary>A run that takes its silo down each time must not do so for ever.</summary>
    private const int MostStarts = 10;
    private const int ClaimTries = 10;
    private static readonly TimeSpan ClaimPause = TimeSpan.FromMilliseconds(20);

    private async Task<RunInfo> TakeUpAsync()
    {
        if (attempt is null && (await Record.ReadAsync()).Info.IsActive && await TryClaimAsync() is { } claim)
        {
            Begin(queue.Join(), claim);
        }

        return await DescribeAsync();
    }

    // Listing runs takes each free claim for an instant, so one refusal proves nothing.
    private async Task<IDisposable?> TryClaimAsync()
    {
        for (var tries = 1; ; tries++)
        {
            var claim = services.Store.TryClaim(id);
            if (claim is not null || tries == ClaimTries)
            {
                return claim;
            }

            await Task.Delay(ClaimPause);
        }
    }

    private void Begin(RunQueue.Place place, IDisposable claim)
    {
        var begun = new Attempt(place, services.Ending);
        (attempt, heldClaim, unstoredFailure) = (begun, claim, null);
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(() => AttemptAsync(begun));
        }
    }

    private async Task<bool> LetGoAsync()
    {
        if (attempt is { } ended)
        {
            await ended.DropAsync();
            ended.Dispose();
            heldClaim!.Dispose();
            services.JustSubmitted.TryRemove(id, out _);
            attempt = null;
        }

        Announce();
        return true;
    }

    private async Task AttemptAsync(Attempt mine)
    {
        try
        {
            await mine.Place.Turn.Task.WaitAsync(mine.Stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var run = await Record.SaveAsync(mine, run => run.In(RunState.Running) with { Starts = run.Starts + 1 });
            if (run.Starts > MostStarts && services.Settings.IsServer)
            {
                throw new EngineException(
                    EngineError.Fault, $"The run was cut off {MostStarts} times in a row.",
                    "See whether it exhausts the memory.");
            }

            if (run.Info.IsActive)
            {
                await (run.StopRequested ? mine.RequestStopAsync() : Task.CompletedTask);
                await WorkAsync(run, mine);
            }
        }
        catch (Exception exception)
        {
            await FailAsync(mine, exception);
        }

        await OneAtATimeAsync(() => EndAsync(mine));
    }

    private async Task FailAsync(Attempt mine, Exception exception)
    {
        if (mine.Dropped.IsCancellationRequested)
        {
            return;
        }

        var failure = RunFailure.Of(exception);
        services.Report(exception);

        // While the cluster or the store is away the run stays active, and a later attempt continues it.
        Task saved = failure.Error == EngineError.Unavailable
            ? Task.FromException(exception)
            : Record.SaveAsync(mine, run => run with { Info = run.Info with { State = RunState.Failed, Failure = failure } });
        await saved.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        unstoredFailure = saved.IsCompletedSuccessfully ? null : failure;
    }

    private async Task<bool> EndAsync(Attempt mine)
    {
        if (attempt != mine)
        {
            return false;
        }

        // A move may have been stored since the work came to rest. The claim passes on, so the run never looks interrupted.
        var stored = services.Store.ReadAsync(id);
        await ((Task)stored).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (mine.Dropped.IsCancellationRequested || unstoredFailure is not null
            || stored is not { IsCompletedSuccessfully: true, Result.Info.IsActive: true })
        {
            return await LetGoAsync();
        }

        mine.Dispose();
        Begin(queue.Join(), heldClaim!);
        return true;
    }
}
