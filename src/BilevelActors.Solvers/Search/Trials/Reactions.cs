using System.Runtime.InteropServices;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Search.Space;

namespace BilevelActors.Solvers.Search.Trials;

/// <summary>The question that a follower gets about some decisions.</summary>
internal delegate FollowerQuestion Questioner(int follower, double[][] decisions, ImmutableArray<Term> tieBreak);

/// <summary>
/// The followers' answers during a search. They are asked in batches, and no follower is asked the same thing twice.
/// </summary>
internal sealed class Reactions
{
    /// <summary>How many values of answers are kept before all are forgotten.</summary>
    private const long MostKept = 8_000_000;

    /// <summary>With few followers, each one's decisions are split so that about this many threads have work.</summary>
    private const int LeastEnquiries = 4;

    private readonly SolveContext context;
    private readonly Questioner questioner;
    private readonly Follower[] followers;
    private long kept;

    /// <param name="model">The model.</param>
    /// <param name="box">Numbers the leader's variables.</param>
    /// <param name="measures">The leader's costs, then its rows.</param>
    /// <param name="questioner">Words the questions.</param>
    /// <param name="context">Reaches the followers.</param>
    public Reactions(
        CrispModel model, SearchBox box, IEnumerable<ImmutableArray<Term>> measures, Questioner questioner, SolveContext context)
    {
        (this.context, this.questioner) = (context, questioner);
        followers = [.. model.FollowerProblems.Select(problem => new Follower(problem, [.. problem.Seen.Select(box.PlaceOf)]))];
        foreach (var (measure, terms) in measures.Index())
        {
            foreach (var owned in terms.GroupBy(term => model.OwnerOf(term.Variable))
                .Where(owned => owned.Key != CrispModel.LeaderOwned))
            {
                var own = model.Followers[owned.Key].Variables;
                followers[owned.Key].Shares.Add(
                    (measure, [.. owned.Select(term => term with { Variable = own.BinarySearch(term.Variable) })]));
            }
        }
    }

    /// <summary>From now on, followers break their ties in favour of this weighted sum of the leader's costs.</summary>
    public void BreakTiesBy(double[] weights)
    {
        foreach (var follower in followers)
        {
            var tieBreak = follower.Shares.Where(share => share.Measure < weights.Length)
                .SelectMany(share => share.Terms.Times(weights[share.Measure])).Merged();
            if (!tieBreak.SequenceEqual(follower.TieBreak))
            {
                follower.TieBreak = tieBreak;
                follower.Known.Clear();
            }
        }
    }

    /// <summary>Asks, in one batch, whatever <see cref="To"/> will need for these decisions.</summary>
    public void Fetch(IReadOnlyList<Proposal> proposals)
    {
        if (kept > MostKept)
        {
            Array.ForEach(followers, follower => follower.Known.Clear());
            kept = 0;
        }

        var parts = Math.Max(1, LeastEnquiries / Math.Max(1, followers.Length));
        var batch = new List<(int Follower, double[][] Decisions)>();
        var unknown = new HashSet<double[]>(SameValues.Instance);
        for (var index = 0; index < followers.Length; index++)
        {
            var follower = followers[index];
            for (var k = 0; k < proposals.Count; k++)
            {
                if (!follower.SeesNoChange(proposals[k]) && follower.Sees(proposals[k].Decision) is var seen
                    && !follower.Known.ContainsKey(seen))
                {
                    unknown.Add(seen);
                }
            }

            if (unknown.Count > 0)
            {
                batch.AddRange(unknown.Chunk((unknown.Count + parts - 1) / parts).Select(decisions => (index, decisions)));
                unknown.Clear();
            }
        }

        context.Stop.ThrowIfCancellationRequested();
        var replies = batch.Count == 0 ? [] : context.Ask<AnswerReply>(batch.ConvertAll(part =>
            new Enquiry(
                followers[part.Follower].Problem, questioner(part.Follower, part.Decisions, followers[part.Follower].TieBreak))));
        foreach (var ((index, decisions), reply) in batch.Zip(replies))
        {
            foreach (var (seen, answer) in decisions.Zip(reply.Answers))
            {
                followers[index].Known[seen] = followers[index].ReactionOf(answer.Values);
                kept += seen.Length + (answer.Values?.Length ?? 0) + (2 * followers[index].Shares.Count);
            }
        }
    }

    /// <summary>Every follower's answer, or null when one has not been asked.</summary>
    public Reaction[]? To(Proposal proposal)
    {
        var reactions = new Reaction[followers.Length];
        for (var index = 0; index < reactions.Length; index++)
        {
            var follower = followers[index];
            if (follower.SeesNoChange(proposal))
            {
                reactions[index] = proposal.Parent!.Reactions[index];
            }
            else if (!follower.Known.TryGetValue(follower.Sees(proposal.Decision), out reactions[index]!))
            {
                return null;
            }
        }

        return reactions;
    }

    private sealed class Follower(FollowerProblem problem, int[] seen)
    {
        public FollowerProblem Problem => problem;

        public List<(int Measure, ImmutableArray<Term> Terms)> Shares { get; } = [];

        public Dictionary<double[], Reaction> Known { get; } = new(SameValues.Instance);

        public ImmutableArray<Term> TieBreak { get; set; } = [];

        public double[] Sees(double[] decision) => Array.ConvertAll(seen, at => decision[at]);

        public bool SeesNoChange(Proposal proposal)
        {
            var (before, same) = (proposal.Parent?.Decision, 0);
            while (before is not null && same < seen.Length && before[seen[same]] == proposal.Decision[seen[same]])
            {
                same++;
            }

            return before is not null && same == seen.Length;
        }

        public Reaction ReactionOf(double[]? values) =>
            new(values, values is null ? [] : [.. Shares.Select(share => new Term(share.Measure, share.Terms.ValueAt(values)))]);
    }

    private sealed class SameValues : IEqualityComparer<double[]>
    {
        public static SameValues Instance { get; } = new();

        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] values)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(values.AsSpan()));
            return hash.ToHashCode();
        }
    }
}

/// <summary>A decision to try, and the trial that it came from: followers that see no change keep their answers.</summary>
internal readonly record struct Proposal(double[] Decision, Trial? Parent = null);
