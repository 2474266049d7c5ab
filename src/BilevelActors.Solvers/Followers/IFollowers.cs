using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Followers;

/// <summary>
/// The only way from a leader's method to its followers. One implementation calls <see cref="FollowerSolver"/> on
/// threads and the other asks grains. A reply depends on the problem and the question alone, never on earlier questions.
/// </summary>
internal interface IFollowers
{
    /// <summary>Asks in parallel and returns the replies in the order of the batch.</summary>
    /// <param name="batch">The questions; one follower may appear several times.</param>
    /// <param name="done">Told how many replies are in, from any thread.</param>
    /// <param name="cancellation">Abandons the batch with an <see cref="OperationCanceledException"/>.</param>
    Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation);
}

/// <summary>A question, and the follower that it is for.</summary>
internal readonly record struct Enquiry(FollowerProblem Follower, FollowerQuestion Question);

/// <summary>Something that a follower can work out from its own problem. Plain data, so that it can cross silos.</summary>
internal abstract record FollowerQuestion;

/// <summary>The reply to a <see cref="FollowerQuestion"/>. Plain data, so that it can cross silos.</summary>
internal abstract record FollowerReply;

/// <summary>
/// The follower's solvers reached no verdict. It is a reply, because an exception loses its type between silos.
/// </summary>
internal sealed record TroubleReply : FollowerReply;
