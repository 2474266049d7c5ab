using System.Collections.Concurrent;

namespace BilevelActors.Solvers.Followers;

/// <summary>A bounded set of dedicated threads, so that solving never occupies the thread pool or a grain's scheduler.</summary>
internal sealed class SolverThreads(int count) : IDisposable
{
    private readonly BlockingCollection<Action> queue = [];
    private int started;

    public int Count { get; } = count;

    /// <summary>How many pieces of work wait for a thread.</summary>
    public int Waiting => queue.Count;

    /// <summary>Runs the work on one of the threads, in order of arrival.</summary>
    public Task<T> Run<T>(Func<T> work)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        queue.Add(() =>
        {
            try
            {
                outcome.SetResult(work());
            }
            catch (OperationCanceledException cancelled)
            {
                outcome.SetCanceled(cancelled.CancellationToken);
            }
            catch (Exception fault)
            {
                outcome.SetException(fault);
            }
        });

        if (Volatile.Read(ref started) < Count && Interlocked.Increment(ref started) <= Count)
        {
            new Thread(Work) { IsBackground = true, Name = "Solver" }.UnsafeStart();
        }

        return outcome.Task;
    }

    /// <summary>Lets the threads end once the queue is empty.</summary>
    public void Dispose() => queue.CompleteAdding();

    private void Work()
    {
        foreach (var work in queue.GetConsumingEnumerable())
        {
            work();
        }
    }
}
