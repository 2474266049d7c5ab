using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Verifying;

/// <summary>
/// Each follower's latest audits. A reply depends on the problem and the question alone, and from round to round most followers
/// stay at a point that has been audited, bit for bit. It serves one solve at a time.
/// </summary>
internal sealed class AuditCache
{
    private const int KeptForEach = 8;

    private readonly Dictionary<string, List<(Enquiry Asked, AuditReply Reply)>> byFollower = [];

    /// <param name="audits">Enquiries with an <see cref="AuditQuestion"/> each.</param>
    /// <param name="ask">Asks those that are new.</param>
    public AuditReply[] Replies(IReadOnlyList<Enquiry> audits, Func<IReadOnlyList<Enquiry>, AuditReply[]> ask)
    {
        var replies = audits.Select(Known).ToArray();
        var unknown = Enumerable.Range(0, audits.Count).Where(index => replies[index] is null).ToList();
        foreach (var (index, reply) in unknown.Zip(unknown.Count == 0 ? [] : ask(unknown.ConvertAll(index => audits[index]))))
        {
            var kept = KeptFor(audits[index].Follower);
            kept.RemoveRange(0, kept.Count == KeptForEach ? 1 : 0);
            kept.Add((audits[index], replies[index] = reply));
        }

        return replies!;
    }

    private AuditReply? Known(Enquiry enquiry)
    {
        var question = (AuditQuestion)enquiry.Question;
        return KeptFor(enquiry.Follower).Find(kept => ReferenceEquals(kept.Asked.Follower, enquiry.Follower)
            && kept.Asked.Question is AuditQuestion earlier && earlier.Tolerance == question.Tolerance
            && earlier.Decision.AsSpan().SequenceEqual(question.Decision)
            && earlier.Answer.AsSpan().SequenceEqual(question.Answer)).Reply;
    }

    private List<(Enquiry Asked, AuditReply Reply)> KeptFor(FollowerProblem follower) =>
        byFollower.TryGetValue(follower.Name, out var kept) ? kept : byFollower[follower.Name] = [];
}
