using System.Collections.Concurrent;
using BilevelActors.Client;
using Microsoft.Extensions.Hosting;

namespace BilevelActors.Grains.Runs;

/// <summary>
/// Wakes the grain of every unfinished run in the store, on every silo of a server. A run thus resumes after any loss without
/// a client, and sooner than by reminders, whose period is a minute at least and whose ticks can be skipped.
/// </summary>
internal sealed class RunSweep(RunServices services, IGrainFactory grains, ISiloStatusOracle silo) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, bool> waking = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var ticks = new PeriodicTimer(Interval);
        while (await ticks.WaitForNextTickAsync(stoppingToken))
        {
            if (silo.CurrentStatus == SiloStatus.Active)
            {
                await SweepAsync();
            }
        }
    }

    private async Task SweepAsync()
    {
        try
        {
            foreach (var id in await services.Store.ListActiveAsync())
            {
                // Not awaited: a call to a dying silo hangs, and must hold up no other run.
                _ = waking.TryAdd(id, true) ? WakeAsync(id) : null;
            }
        }
        catch (EngineException failure)
        {
            services.Report(failure);
        }
    }

    private async Task WakeAsync(string id)
    {
        // Whatever fails here is tried again by the next sweep.
        Task woken = Task.Run(() => ClusterEngine.GrainOf(grains, id).ResumeAsync(onlyIfActive: true));
        await woken.WaitAsync(Interval * 3).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        woken.Ignore();
        waking.TryRemove(id, out _);
    }
}
