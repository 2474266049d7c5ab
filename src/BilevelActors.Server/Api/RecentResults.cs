using BilevelActors.Client;
using Microsoft.Extensions.Caching.Memory;

namespace BilevelActors.Server.Api;

/// <summary>Keeps the last few results decoded, so that turning the pages of a large plan does not read it again each time.</summary>
internal sealed class RecentResults(IEngine engine) : IDisposable
{
    private const int Kept = 4;

    private readonly MemoryCache results = new(new MemoryCacheOptions { SizeLimit = Kept, CompactionPercentage = 0.5 });

    public async Task<JobResult> ReadAsync(string id, CancellationToken cancellation)
    {
        // The time tells a run from an earlier one that had its key and was deleted.
        var run = await engine.WatchAsync(id, TimeSpan.Zero, cancellation);
        return (
            await results.GetOrCreateAsync(
                (id, run.Created),
                entry =>
                {
                    (entry.Size, entry.SlidingExpiration) = (1, TimeSpan.FromMinutes(2));
                    return engine.ResultAsync(id, cancellation);
                }
            )
        )!;
    }

    public void Dispose() => results.Dispose();
}
