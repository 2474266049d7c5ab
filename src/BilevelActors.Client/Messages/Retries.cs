using System.Diagnostics;

namespace BilevelActors.Client.Messages;

/// <summary>
/// Sends a call again while a silo or the store is away. Calls fail or hang from the moment a silo dies until the cluster has
/// noticed, and every call here may safely arrive twice.
/// </summary>
internal static class Retries
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1);

    /// <summary>Calls until the answer is not null. The callee waits before it says "not yet", so this does not spin.</summary>
    public static async Task<T> UntilAnsweredAsync<T>(Func<Task<T?>> call, CancellationToken cancellation)
        where T : class
    {
        while (true)
        {
            if (await CallAsync(call, cancellation).ConfigureAwait(false) is { } answer)
            {
                return answer;
            }
        }
    }

    public static async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        for (var pause = FirstPause; ; pause = pause * 2 < LongestPause ? pause * 2 : LongestPause)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return await call().WaitAsync(cancellation).ConfigureAwait(false);
            }
            catch (Exception exception) when (IsPassing(exception) && !cancellation.IsCancellationRequested)
            {
                if (Stopwatch.GetElapsedTime(start) > Limit)
                {
                    throw exception as EngineException ?? new EngineException(
                        EngineError.Unavailable,
                        $"The cluster has not answered for {Limit.TotalMinutes} minutes.",
                        "Check that its silos and its store are running; stored runs continue when they are.",
                        exception);
                }
            }

            await Task.Delay(pause, cancellation).ConfigureAwait(false);
        }
    }

    // A cancellation that is not the caller's comes from a silo that is shutting down.
    private static bool IsPassing(Exception exception) =>
        exception is OrleansException or TimeoutException or OperationCanceledException
            or EngineException { Error: EngineError.Unavailable };
}
