namespace BilevelActors.Solvers.Followers;

/// <summary>Followers that answer on solver threads in this process, with no silo.</summary>
internal sealed class DirectFollowers(SolverThreads threads) : IFollowers
{
    public async Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation)
    {
        var replies = new FollowerReply[batch.Count];
        var (taken, finished) = (0, 0);
        bool AnswerUntilNoneIsLeft()
        {
            while (Interlocked.Increment(ref taken) - 1 is var index && index < replies.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                replies[index] = FollowerSolver.Reply(batch[index].Follower, batch[index].Question, cancellation);
                done?.Invoke(Interlocked.Increment(ref finished));
            }

            return true;
        }

        if (replies.Length == 1)
        {
            // The asking thread would only wait, and a hand-over costs more than a small answer.
            AnswerUntilNoneIsLeft();
        }
        else
        {
            var workers = Enumerable
                .Range(0, Math.Min(threads.Count, replies.Length))
                .Select(_ => threads.Run(AnswerUntilNoneIsLeft));
            await Task.WhenAll(workers).ConfigureAwait(false);
        }

        return replies;
    }
}
