using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Runs;

namespace BilevelActors.Grains.Calls;

/// <summary>The work that an <see cref="IWorkerGrain"/> has in hand. It is used on that grain's scheduler only.</summary>
internal sealed class WatchedWork(RunServices services)
{
    /// <summary>Work that nobody has asked after for this long has lost the grain that wanted it.</summary>
    private static readonly TimeSpan Orphaned = TimeSpan.FromSeconds(45);

    private readonly List<Item> inHand = [];

    public bool Has(long ticket) => Find(ticket) is not null;

    /// <summary>Starts the work unless it is in hand, and waits a while. Null means that it goes on.</summary>
    public async ValueTask<Parcel?> WatchAsync(long ticket, TimeSpan patience, Func<CancellationToken, Task<Document>> start)
    {
        if (services.Ending.IsCancellationRequested)
        {
            return Dropped();
        }

        var item = Find(ticket);
        if (item is null)
        {
            var cancellation = CancellationTokenSource.CreateLinkedTokenSource(services.Ending);
            inHand.Add(item = new(ticket, start(cancellation.Token), cancellation));
        }

        await ((Task)item.Reply).WaitAsync(patience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (!item.Reply.IsCompleted)
        {
            item.Cancellation.CancelAfter(Orphaned);
            return null;
        }

        if (inHand.Remove(item))
        {
            item.Cancellation.Dispose();
        }

        return item.Reply.IsCompletedSuccessfully
            ? Parcel.Holding(await item.Reply)
            : FailureOf(item.Reply.Exception?.InnerException);
    }

    public Task AbandonAsync(long ticket) =>
        Find(ticket) is { } item && inHand.Remove(item) ? AbandonAsync(item) : Task.CompletedTask;

    public Task AbandonAllAsync() => Task.WhenAll(inHand.ToList().Select(item => AbandonAsync(item.Ticket)));

    private static async Task AbandonAsync(Item item)
    {
        await item.Cancellation.CancelAsync();
        _ = item.Reply.ContinueWith(
            ended =>
            {
                ended.Ignore();
                item.Cancellation.Dispose();
            },
            TaskScheduler.Default);
    }

    // A caller that still wants the reply takes this as a passing fault, and asks again.
    private static Parcel Dropped() =>
        Parcel.Failed(new EngineException(EngineError.Unavailable, "A silo dropped its part of the work.", "Try again."));

    private Parcel FailureOf(Exception? exception)
    {
        if (exception is null or OperationCanceledException or ObjectDisposedException || services.Ending.IsCancellationRequested)
        {
            return Dropped();
        }

        services.Report(exception);
        return Parcel.Failed(exception);
    }

    private Item? Find(long ticket) => inHand.Find(item => item.Ticket == ticket);

    private sealed record Item(long Ticket, Task<Document> Reply, CancellationTokenSource Cancellation);
}
