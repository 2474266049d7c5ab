using System.Diagnostics;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Calls;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Followers;

/// <summary>The followers of one run as grains, seen from its leader.</summary>
internal sealed class GrainFollowers(string run, IGrainFactory grains, IClusterMembershipService cluster, RunServices services)
    : IFollowers, IDisposable
{
    private const int LoneQuestionsForGrains = 8;
    private const int SpansForEachSolve = 128;

    private readonly Lock gate = new();
    private readonly Dictionary<string, Contact> contacts = [];
    private long loneQuestions;
    private (Activity? Root, int Spans) traced;

    public Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation)
    {
        if (IsOneOfManyLoneQuestions(batch))
        {
            cancellation.ThrowIfCancellationRequested();
            FollowerReply[] replies = [FollowerSolver.Reply(batch[0].Follower, batch[0].Question, cancellation)];
            done?.Invoke(1);
            return Task.FromResult(replies);
        }

        // Numbering in the order of the batch deals the first followers, whose spans are kept, to all silos.
        var addressees = batch.Select(enquiry => ContactOf(enquiry.Follower)).ToArray();
        var finished = 0;
        async Task<FollowerReply> AskOneAsync(int index, string? traceParent, CancellationToken token)
        {
            var reply = await addressees[index].AskAsync(Document.Of(batch[index].Question), traceParent, null, token)
                .ConfigureAwait(false);
            done?.Invoke(Interlocked.Increment(ref finished));
            return reply.Read<FollowerReply>();
        }

        var silos = Math.Max(1, cluster.CurrentSnapshot.Members.Count(member => member.Value.Status == SiloStatus.Active));
        var width = FanOut.ForEachThread * services.Threads.Count * silos;
        return FanOut.AskAsync(batch.Count, width, SpansFor(batch.Count), AskOneAsync, cancellation);
    }

    /// <summary>Lets the grains go.</summary>
    public void Dispose()
    {
        if (!services.Settings.IsServer || services.Ending.IsCancellationRequested)
        {
            return;
        }

        var current = Activity.Current;
        Activity.Current = null;
        lock (gate)
        {
            foreach (var contact in contacts.Values)
            {
                contact.Grain.ReleaseAsync().Ignore();
            }

            contacts.Clear();
        }

        Activity.Current = current;
    }

    /// <summary>
    /// A branch and bound asks one small question at each node and waits. Nothing runs in parallel then, and the call costs
    /// more than the answer, so the leader's idle thread works it out. Curves and audits are always the follower's own work.
    /// </summary>
    private bool IsOneOfManyLoneQuestions(IReadOnlyList<Enquiry> batch) =>
        batch is [{ Question: not (CurveQuestion or AuditQuestion) }]
        && !Thread.CurrentThread.IsThreadPoolThread
        && Interlocked.Increment(ref loneQuestions) > LoneQuestionsForGrains;

    private Contact ContactOf(FollowerProblem problem)
    {
        lock (gate)
        {
            var known = contacts.GetValueOrDefault(problem.Name);
            return known is not null && ReferenceEquals(known.Holding!.Read<FollowerProblem>(), problem)
                ? known
                : contacts[problem.Name] = new(
                    known?.Grain ?? grains.GetGrain<IFollowerGrain>(contacts.Count, run), Document.Of(problem));
        }
    }

    /// <summary>
    /// How many questions of a batch get a span. Each solve or round has a budget, whatever its number of followers.
    /// </summary>
    private int SpansFor(int questions)
    {
        var root = Activity.Current;
        while (root?.Parent is { } parent)
        {
            root = parent;
        }

        lock (gate)
        {
            var spent = traced.Root == root ? traced.Spans : 0;
            var spans = Math.Min(Math.Min(questions, FanOut.SpansForEachBatch), SpansForEachSolve - spent);
            traced = (root, spent + spans);
            return spans;
        }
    }
}
