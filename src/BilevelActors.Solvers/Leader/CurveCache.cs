using System.Collections.Concurrent;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Leader;

/// <summary>
/// Curves by the numbers of their followers, so that they outlast changes to the leader's rows, objectives or parameters,
/// and followers with equal numbers are traced once.
/// </summary>
/// <param name="shared">
/// The cache of solves that run beside this one. Only a curve over the very same range is taken from it, so that no result
/// depends on which solve came first.
/// </param>
internal sealed class CurveCache(CurveCache? shared = null)
{
    /// <summary>A sweep that changes the followers at every point must not keep all their curves.</summary>
    private const int BatchesKept = 4;
    private const int CurvesAlwaysKept = 10_000;

    private readonly ConcurrentDictionary<FollowerProblem, (CurveQuestion Range, ReactionCurve Curve)> curves = new(
        SameNumbers.Instance
    );

    /// <summary>A curve for each follower that covers at least the range asked for.</summary>
    public ReactionCurve[] Get(IReadOnlyList<(FollowerProblem Follower, CurveQuestion Range)> wanted, SolveContext context)
    {
        MakeRoom(wanted.Count);
        shared?.MakeRoom(wanted.Count);
        var found = new ReactionCurve?[wanted.Count];
        var enquiries = new List<Enquiry>();
        var firstEnquiry = new Dictionary<FollowerProblem, int>(SameNumbers.Instance);
        var enquiryOf = new int[wanted.Count];
        for (var index = 0; index < wanted.Count; index++)
        {
            var (follower, range) = wanted[index];
            if (curves.TryGetValue(follower, out var known) && Serves(known.Range, known.Curve, range))
            {
                found[index] = known.Curve;
            }
            else if (shared is not null && shared.curves.TryGetValue(follower, out known) && known.Range == range)
            {
                found[index] = (curves[follower] = known).Curve;
            }
            else if (
                !firstEnquiry.TryGetValue(follower, out enquiryOf[index]) || !range.Equals(enquiries[enquiryOf[index]].Question)
            )
            {
                firstEnquiry[follower] = enquiryOf[index] = enquiries.Count;
                enquiries.Add(new(follower, range));
            }
        }

        var traced =
            enquiries.Count == 0
                ? []
                : context.Clock.Time(PhaseClock.Curves, () => context.Ask<ReactionCurve>(enquiries, PhaseClock.Curves));
        for (var index = 0; index < traced.Length; index++)
        {
            var kept = curves[enquiries[index].Follower] = ((CurveQuestion)enquiries[index].Question, traced[index]);
            shared?.curves[enquiries[index].Follower] = kept;
        }

        return [.. found.Select((curve, index) => curve ?? traced[enquiryOf[index]])];
    }

    private void MakeRoom(int batch)
    {
        if (curves.Count > CurvesAlwaysKept + (BatchesKept * batch))
        {
            curves.Clear();
        }
    }

    private static bool Serves(CurveQuestion traced, ReactionCurve curve, CurveQuestion asked) =>
        traced == asked
        || (
            curve.Shortfall != CurveShortfall.TooIntricate
            && traced.IsInteger == asked.IsInteger
            && traced.Lower <= asked.Lower
            && asked.Upper <= traced.Upper
        );

    /// <summary>Compares followers by everything except names and the identity of what they see.</summary>
    private sealed class SameNumbers : IEqualityComparer<FollowerProblem>
    {
        public static SameNumbers Instance { get; } = new();

        public bool Equals(FollowerProblem? x, FollowerProblem? y) =>
            ReferenceEquals(x, y)
            || (
                x is not null
                && y is not null
                && x.Seen.Length == y.Seen.Length
                && x.Variables.SequenceEqual(
                    y.Variables,
                    (a, b) => (a.Lower, a.Upper, a.IsInteger) == (b.Lower, b.Upper, b.IsInteger)
                )
                && x.Rows.SequenceEqual(y.Rows, (a, b) => (a.Lower, a.Upper) == (b.Lower, b.Upper) && Same(a.Terms, b.Terms))
                && x.Objectives.SequenceEqual(y.Objectives, (a, b) => a.Sense == b.Sense && Same(a.Terms, b.Terms))
            );

        public int GetHashCode(FollowerProblem follower)
        {
            var hash = default(HashCode);
            foreach (var variable in follower.Variables)
            {
                hash.Add(variable.Lower);
                hash.Add(variable.Upper);
            }

            foreach (var row in follower.Rows)
            {
                hash.Add(row.Lower);
                hash.Add(row.Upper);
                hash.Add(Digest(row.Terms));
            }

            foreach (var objective in follower.Objectives)
            {
                hash.Add(Digest(objective.Terms));
            }

            return hash.ToHashCode();
        }

        private static bool Same(ImmutableArray<Term> first, ImmutableArray<Term> second) =>
            first.AsSpan().SequenceEqual(second.AsSpan());

        private static double Digest(ImmutableArray<Term> terms)
        {
            double digest = 0;
            foreach (var term in terms)
            {
                digest += term.Coefficient * (term.Variable + Math.PI);
            }

            return digest;
        }
    }
}
