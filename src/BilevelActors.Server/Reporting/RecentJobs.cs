using BilevelActors.Client;
using BilevelActors.Grains;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using Microsoft.Extensions.Caching.Memory;

namespace BilevelActors.Server.Reporting;

/// <summary>
/// Keeps the models of the last few runs that were looked at, and works on them a few at a time and off the thread pool, so
/// that many open pages neither read a model again and again nor starve the silo.
/// </summary>
internal sealed class RecentJobs(IEngine engine) : IDisposable
{
    private const long KeptVariables = 2_000_000;
    private const long LeastWeight = KeptVariables / 100;

    private readonly MemoryCache jobs = new(new MemoryCacheOptions { SizeLimit = KeptVariables, CompactionPercentage = 0.5 });
    private readonly SemaphoreSlim turns = new(Math.Max(2, Environment.ProcessorCount / 2));

    public async Task<T> WithAsync<T>(string id, Func<Job, BilevelModel, T> work, CancellationToken cancellation)
    {
        // The time tells a run from an earlier one that had its key and was deleted.
        var key = (id, (await engine.WatchAsync(id, TimeSpan.Zero, cancellation)).Created);
        await turns.WaitAsync(cancellation);
        try
        {
            var job = jobs.Get<Job>(key) ?? await engine.JobAsync(id, cancellation);
            return await LeaderThread.Run(() =>
            {
                var model = LoadedModel.Of(job.Source).Model;
                var weight = Math.Clamp(model.Variables.Length, LeastWeight, KeptVariables / 2);
                jobs.GetOrCreate(key, _ => job, new() { Size = weight, SlidingExpiration = TimeSpan.FromMinutes(5) });
                return work(job, model);
            });
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose()
    {
        jobs.Dispose();
        turns.Dispose();
    }
}
