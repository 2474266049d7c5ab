using BilevelActors.Client.Messages;
using BilevelActors.Grains.Runs;

namespace BilevelActors.Grains.Calls;

/// <summary>
/// A grain that holds something of its own and answers questions about it. It stores nothing: after a loss it asks for its
/// holding again. It must be reentrant, so that long work can be watched and abandoned; its fields are touched only between
/// awaits, and other threads get immutable values.
/// </summary>
internal abstract class HoldingGrain(IGrainContext context, RunServices services) : IGrainBase, IWorkerGrain
{
    private readonly WatchedWork work = new(services);
    private long edition;
    private Document? holding;

    public IGrainContext GrainContext => context;

    protected RunServices Services => services;

    /// <summary>Where this grain lives, for its spans.</summary>
    protected string? Silo => context.Address.SiloAddress?.Endpoint.ToString();

    public async Task<WorkResponse> AskAsync(WorkRequest request)
    {
        if ((holding is null || request.Edition != edition) && !work.Has(request.Ticket))
        {
            if (request.Holding is null)
            {
                return new(null, NeedsHolding: true);
            }

            (edition, holding) = (request.Edition, request.Holding.Document);
        }

        return new(
            await work.WatchAsync(request.Ticket, services.Settings.Patience, stop => AnswerAsync(holding!, request, stop)));
    }

    public Task AbandonAsync(long ticket) => work.AbandonAsync(ticket);

    public Task ReleaseAsync()
    {
        this.DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public Task OnDeactivateAsync(DeactivationReason reason, CancellationToken token) => work.AbandonAllAsync();

    protected abstract Task<Document> AnswerAsync(Document held, WorkRequest request, CancellationToken cancellation);
}
