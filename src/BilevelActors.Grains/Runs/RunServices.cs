using System.Collections.Concurrent;
using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Observing;
using BilevelActors.Grains.Storage;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Runs;

/// <summary>What all runs in one silo, or in one direct engine, share.</summary>
internal sealed class RunServices : IDisposable
{
    public const int LongestPage = 1000;

    private readonly CancellationTokenSource ending = new();
    private readonly IDisposable queueDepths;

    public RunServices(IRunStore store, RunSettings settings)
    {
        (Store, Settings) = (store, settings);
        Threads = new(settings.Threads);
        Jobs = new(settings.RunningLimit, settings.QueueLimit);
        Rounds = new(settings.RunningLimit, settings.QueueLimit);
        Ending = ending.Token;
        queueDepths = Telemetry.ObserveQueues(() => (Jobs.Waiting, Rounds.Waiting, Threads.Waiting));
    }

    public IRunStore Store { get; }

    public RunSettings Settings { get; }

    public SolverThreads Threads { get; }

    public RunQueue Jobs { get; }

    public RunQueue Rounds { get; }

    /// <summary>
    /// The jobs whose first attempt is under way here, as they were submitted: their models may be read already.
    /// </summary>
    public ConcurrentDictionary<string, Document> JustSubmitted { get; } = [];

    /// <summary>Fires when the silo or engine ends. All work is then dropped, and stays in the store to be resumed.</summary>
    public CancellationToken Ending { get; }

    /// <summary>Told of each fault of the product: clients get its message, but not its stack.</summary>
    public Action<Exception>? OnFault { get; init; }

    /// <summary>Passes on what is not the user's doing.</summary>
    public void Report(Exception exception)
    {
        if (RunFailure.Of(exception).Error is EngineError.Fault or EngineError.Unavailable)
        {
            OnFault?.Invoke(exception);
        }
    }

    public async Task<RunPage> ListAsync(string? after, int limit)
    {
        limit = Math.Clamp(limit, 1, LongestPage);
        var runs = await Store.ListAsync(after, limit + 1);
        var described = await Task.WhenAll(runs.Take(limit).Select(DescribeAsync));
        return new([.. described], runs.Count > limit ? runs[limit - 1].Position : null);
    }

    /// <summary>A run as stored, except that one whose command has gone is called interrupted.</summary>
    public async Task<RunInfo> DescribeAsync(StoredRun stored)
    {
        if (!stored.Info.IsActive || Settings.IsServer || Store.TryClaim(stored.Info.Id) is not { } claim)
        {
            return stored.Info;
        }

        // The claim is also free when its holder has just finished, which a second look tells.
        claim.Dispose();
        return await Store.ReadAsync(stored.Info.Id) is { } later && later.Version != stored.Version
            ? await DescribeAsync(later)
            : stored.Info with { State = RunState.Interrupted };
    }

    /// <summary>Drops all work in hand, as a kill would.</summary>
    public void End()
    {
        if (!Ending.IsCancellationRequested)
        {
            ending.Cancel();
        }
    }

    public void Dispose()
    {
        End();
        ending.Dispose();
        queueDepths.Dispose();
        Threads.Dispose();
    }
}
