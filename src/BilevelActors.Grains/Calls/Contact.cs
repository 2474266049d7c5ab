using BilevelActors.Client.Messages;
using BilevelActors.Modeling;

namespace BilevelActors.Grains.Calls;

/// <summary>The caller's side of an <see cref="IWorkerGrain"/>, together with what that grain must hold to answer.</summary>
internal sealed class Contact(IWorkerGrain grain, Document? holding = null)
{
    // The numbers of a caller that replaces a lost one must not meet those that its grains still hold.
    private static long lastNumber = Random.Shared.NextInt64(long.MaxValue / 2);

    private readonly long edition = Interlocked.Increment(ref lastNumber);

    // A guess that saves a call when it is right. The grain says when it is wrong.
    private volatile bool isHeld;

    public IWorkerGrain Grain => grain;

    public Document? Holding => holding;

    /// <summary>
    /// Asks, and watches until the reply is there. If the grain is lost on the way, its successor starts afresh.
    /// </summary>
    public async Task<Document> AskAsync(
        Document question, string? traceParent, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var request = new WorkRequest(Interlocked.Increment(ref lastNumber), Parcel.Holding(question), traceParent, edition);
        var send = !isHeld;
        async Task<Document?> CallAsync()
        {
            var sent = send && holding is not null ? request with { Holding = Parcel.Holding(holding) } : request;
            var response = await grain.AskAsync(sent).ConfigureAwait(false);
            (send, isHeld) = (response.NeedsHolding, !response.NeedsHolding);
            if (response.Progress is { } state)
            {
                progress?.Report(state.Open<SolveProgress>());
            }

            return response.Reply?.Document;
        }

        try
        {
            return await Retries.UntilAnsweredAsync(CallAsync, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            grain.AbandonAsync(request.Ticket).Ignore();
            throw;
        }
    }
}
