using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Server.Settings;
using Microsoft.Extensions.Hosting;

namespace BilevelActors.Server.Clustering;

/// <summary>The one grain of a cluster that deletes old runs.</summary>
[Alias("housekeeper")]
internal interface IHousekeeperGrain : IGrainWithIntegerKey
{
    [Alias("schedule")]
    Task ScheduleAsync();
}

/// <summary>
/// Deletes runs that ended longer ago than <see cref="ServerSettings.Retention"/>. A reminder wakes it every hour, on whichever
/// silo is there. A tick that is skipped costs nothing, which is not so for unfinished runs: those are swept every second.
/// </summary>
[GrainType("housekeeper")]
internal sealed class HousekeeperGrain(ServerSettings settings, IEngine engine) : Grain, IHousekeeperGrain, IRemindable
{
    private static readonly TimeSpan Period = TimeSpan.FromHours(1);

    public async Task ScheduleAsync()
    {
        await this.RegisterOrUpdateReminder("delete old runs", Period, Period);
        await DeleteOldRunsAsync();
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) => DeleteOldRunsAsync();

    private async Task DeleteOldRunsAsync()
    {
        // The reminder outlives the setting.
        if (settings.Retention is not { } retention)
        {
            return;
        }

        var oldest = DateTimeOffset.UtcNow - retention;
        string? after = null;
        do
        {
            var page = await engine.ListAsync(after, limit: 1000);
            foreach (
                var run in page.Runs.Where(run => run is { State: RunState.Finished or RunState.Failed } && run.Updated < oldest)
            )
            {
                await engine.DeleteAsync(run.Id);
            }

            after = page.Next;
        } while (after is not null);
    }
}

/// <summary>Has the housekeeper clear up and set its reminder once this silo is up.</summary>
internal sealed class Housekeeping(IGrainFactory grains) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Retries.CallAsync(
            async () =>
            {
                await grains.GetGrain<IHousekeeperGrain>(0).ScheduleAsync();
                return true;
            },
            stoppingToken
        );
}
