using System.Diagnostics;

namespace BilevelActors.Grains.Calls;

/// <summary>Asks many grains, a bounded number at a time, and traces only the first few.</summary>
internal static class FanOut
{
    /// <summary>Enough questions under way to keep a solver thread busy, and few enough to let other runs in between.</summary>
    public const int ForEachThread = 64;

    public const int SpansForEachBatch = 16;

    /// <param name="count">How many questions there are.</param>
    /// <param name="width">How many may be under way at a time.</param>
    /// <param name="spans">How many are given the current span to trace under.</param>
    /// <param name="ask">Asks the question of this index.</param>
    /// <param name="cancellation">Abandons them all.</param>
    public static async Task<T[]> AskAsync<T>(
        int count, int width, int spans, Func<int, string?, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        var traceParent = Activity.Current?.Id;

        // Orleans would add spans of its own to the trace, for every one of thousands of activations.
        Activity.Current = null;
        var replies = new T[count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = width, CancellationToken = cancellation };
        await Parallel.ForAsync(0, count, options, async (index, token) =>
            replies[index] = await ask(index, index < spans ? traceParent : null, token).ConfigureAwait(false))
                .ConfigureAwait(false);
        return replies;
    }
}
