using System.Diagnostics;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Jobs;

/// <summary>The curves traced since the checkpoint before.</summary>
/// <param name="Release">The version that traced them. Another traces its own, since a proof rests on the curves.</param>
/// <param name="Curves">The curves.</param>
internal sealed record Checkpoint(string Release, ImmutableArray<TracedCurve> Curves)
{
    public static string ThisRelease { get; } = $"{typeof(ReactionCurve).Assembly.GetName().Version}";
}

/// <summary>The curve of the follower of this name in the job's own model.</summary>
internal sealed record TracedCurve(string Follower, CurveQuestion Question, ReactionCurve Curve);

/// <summary>
/// Saves the curves that a job traces, and answers from the saved ones when it starts again. A method's steps depend on the
/// replies alone, so the resumed job retraces them to the same answer without the part that grows with the followers.
/// </summary>
/// <param name="followers">The followers.</param>
/// <param name="ownFollowers">Those of the job's model. Others are not saved, since a name does not identify them.</param>
/// <param name="earlier">The checkpoints of earlier attempts.</param>
/// <param name="interval">How much tracing is worth a checkpoint.</param>
/// <param name="save">Stores a checkpoint.</param>
internal sealed class CheckpointedFollowers(
    IFollowers followers,
    Func<ImmutableArray<FollowerProblem>> ownFollowers,
    IEnumerable<Checkpoint> earlier,
    TimeSpan interval,
    Func<Checkpoint, Task> save) : IFollowers
{
    /// <summary>Followers are asked a slice at a time, since the replies of a batch come only all together.</summary>
    private const int Slice = 4096;

    private readonly Dictionary<(string, CurveQuestion), ReactionCurve> saved = earlier
        .Where(checkpoint => checkpoint.Release == Checkpoint.ThisRelease)
        .SelectMany(checkpoint => checkpoint.Curves)
        .DistinctBy(traced => (traced.Follower, traced.Question))
        .ToDictionary(traced => (traced.Follower, traced.Question), traced => traced.Curve);

    public Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation) =>
        batch.All(enquiry => enquiry.Question is CurveQuestion) && AreTheModelsOwn(batch)
            ? TraceAsync(batch, done, cancellation)
            : followers.AskAsync(batch, done, cancellation);

    private bool AreTheModelsOwn(IReadOnlyList<Enquiry> batch)
    {
        var own = new HashSet<FollowerProblem>(ownFollowers(), ReferenceEqualityComparer.Instance);
        return batch.All(enquiry => own.Contains(enquiry.Follower));
    }

    private async Task<FollowerReply[]> TraceAsync(
        IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation)
    {
        (string Follower, CurveQuestion Question) KeyOf(int index) =>
            (batch[index].Follower.Name, (CurveQuestion)batch[index].Question);

        var replies = new FollowerReply[batch.Count];
        var missing = new List<int>();
        for (var index = 0; index < batch.Count; index++)
        {
            if (saved.TryGetValue(KeyOf(index), out var curve))
            {
                replies[index] = curve;
            }
            else
            {
                missing.Add(index);
            }
        }

        var (finished, unsaved, since) = (batch.Count - missing.Count, new List<TracedCurve>(), Stopwatch.GetTimestamp());
        foreach (var slice in missing.Chunk(Slice))
        {
            var before = finished;
            var traced = await followers.AskAsync(
                Array.ConvertAll(slice, index => batch[index]), count => done?.Invoke(before + count), cancellation)
                    .ConfigureAwait(false);
            foreach (var (index, reply) in slice.Zip(traced))
            {
                replies[index] = reply;
                unsaved.Add(new(KeyOf(index).Follower, KeyOf(index).Question, (ReactionCurve)reply));
            }

            finished += slice.Length;
            if (Stopwatch.GetElapsedTime(since) >= interval)
            {
                await save(new(Checkpoint.ThisRelease, [.. unsaved])).ConfigureAwait(false);
                (unsaved, since) = ([], Stopwatch.GetTimestamp());
            }
        }

        return replies;
    }
}
