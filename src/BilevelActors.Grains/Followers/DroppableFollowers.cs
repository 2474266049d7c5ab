using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Followers;

/// <summary>Followers whose every question ends when the run is dropped, even a verification that a stop lets finish.</summary>
internal sealed class DroppableFollowers(IFollowers followers, CancellationToken dropped) : IFollowers
{
    public async Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, dropped);
        return await followers.AskAsync(batch, done, either.Token).ConfigureAwait(false);
    }
}
