using System.Collections.Concurrent;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Tests.Search;

/// <summary>Real followers that keep what they were asked.</summary>
internal sealed class RecordingFollowers : IFollowers, IDisposable
{
    private readonly SolverThreads threads = new(2);

    public ConcurrentQueue<IReadOnlyList<Enquiry>> Batches { get; } = [];

    public Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation)
    {
        Batches.Enqueue(batch);
        return new DirectFollowers(threads).AskAsync(batch, done, cancellation);
    }

    public void Dispose() => threads.Dispose();
}
