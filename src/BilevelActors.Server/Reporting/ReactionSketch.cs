using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Server.Reporting;

/// <summary>
/// Traces followers' reaction curves through a plan, for charts. A curve shows nothing but its follower's own level.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="plan">The plan, which may be one party's view of it.</param>
/// <param name="mains">The objective that a follower puts first, where that is not its first written one.</param>
internal sealed class ReactionSketch(BilevelModel model, Plan? plan, IReadOnlyDictionary<string, string>? mains = null)
{
    private const int MostShownWhole = 10;
    private const int SampleSize = 4;

    /// <summary>A chart is not worth a long wait: without it, a report still says all that was decided.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>
    /// The curves of all followers that have one or, among many, of a few from the lowest decision to the highest.
    /// </summary>
    public ImmutableArray<Reaction> Sample()
    {
        var followers = Traceable(_ => true).ToList();
        if (followers.Count > MostShownWhole)
        {
            var ranked = followers.OrderBy(DecisionFor).ToList();
            followers = [.. Enumerable.Range(0, SampleSize).Select(step => ranked[step * (ranked.Count - 1) / (SampleSize - 1)])];
        }

        return Trace(followers);
    }

    /// <summary>One party's curve, or none if it has none.</summary>
    public ImmutableArray<Reaction> Of(string party) => Trace(Traceable(name => name == party));

    private IEnumerable<int> Traceable(Func<string, bool> isWanted) =>
        plan is null || model.Followers.IsEmpty || model.HasIntervals || model.NeedsSimulation
            ? []
            : model.Crisp.FollowerProblems.Index()
                .Where(each => isWanted(each.Item.Name) && each.Item.Seen.Length == 1 && CurveTracer.Fits(each.Item))
                .Select(each => each.Index);

    private CrispVariable SeenBy(int follower) => model.Crisp.Variables[model.Crisp.FollowerProblems[follower].Seen[0]];

    private double DecisionFor(int follower) => plan![SeenBy(follower).Name].Value;

    private ImmutableArray<Reaction> Trace(IEnumerable<int> followers)
    {
        using var limit = new CancellationTokenSource(Patience);
        var reactions = ImmutableArray.CreateBuilder<Reaction>();
        try
        {
            reactions.AddRange(followers.Select(follower => Trace(follower, limit.Token)).OfType<Reaction>());
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested)
        {
            // The curves that were finished in time stand.
        }

        return reactions.ToImmutable();
    }

    private Reaction? Trace(int follower, CancellationToken cancellation)
    {
        var problem = model.Crisp.FollowerProblems[follower];
        var main = mains?.GetValueOrDefault(problem.Name);
        problem = problem with { Objectives = [.. problem.Objectives.OrderBy(objective => objective.Name != main)] };
        var (decision, chosen) = (SeenBy(follower), DecisionFor(follower));
        ReactionCurve Between(double lower, double upper) => CurveTracer.Trace(
            problem,
            decision.IsInteger ? new(WholeQuota.AtLeast(lower), WholeQuota.AtMost(upper), true) : new(lower, upper, false),
            cancellation);

        var curve = Between(decision.Lower, decision.Upper);
        if (curve.Shortfall == CurveShortfall.TooIntricate)
        {
            var reach = Math.Max(Math.Abs(chosen) / 2, 5);
            curve = Between(Math.Max(decision.Lower, chosen - reach), Math.Min(decision.Upper, chosen + reach));
        }

        var objective = problem.Objectives[0];
        return curve.Pieces.Length == 0 ? null : new(
            problem.Name,
            decision.Name,
            objective.Name,
            Segments(curve, chosen, ValueAlong(follower, objective)),
            new(chosen, plan![objective.Name].Value));
    }

    /// <summary>
    /// The whole objective at a corner: the traced part, and the leader's terms with its other variables as planned.
    /// </summary>
    private Func<double[], double> ValueAlong(int follower, CrispObjective traced)
    {
        var crisp = model.Crisp;
        var whole = crisp.Followers[follower].Objectives.First(objective => objective.Name == traced.Name);
        var seen = crisp.FollowerProblems[follower].Seen[0];
        var leaders = whole.Terms.Where(term => crisp.OwnerOf(term.Variable) != follower).ToLookup(term => term.Variable == seen);
        var slope = leaders[true].Sum(term => term.Coefficient);
        var level = leaders[false].Sum(term => term.Coefficient * plan![crisp.Variables[term.Variable].Name].Value);
        return corner => traced.ValueAt(corner) + level + (slope * corner[^1]);
    }

    /// <summary>A piece without an end is drawn somewhat past the last corner and the plan.</summary>
    private static ImmutableArray<(Dot From, Dot To)> Segments(ReactionCurve curve, double chosen, Func<double[], double> valueAt)
    {
        var places = curve.Pieces.SelectMany(piece => piece.Corners).Select(corner => corner[^1]).Append(chosen).ToList();
        var (left, right) = (places.Min(), places.Max());
        var margin = right > left ? (right - left) / 4 : Math.Max(Math.Abs(right) / 4, 1);
        (Dot, Dot) Segment(CurvePiece piece)
        {
            var start = piece.Corners[0];
            var far = piece.Rays.Where(ray => Math.Abs(ray[^1]) > 1e-12).Select(ray =>
            {
                var length = ((ray[^1] > 0 ? right + margin : left - margin) - start[^1]) / ray[^1];
                return start.Zip(ray, (value, step) => value + (length * step)).ToArray();
            });
            var dots = piece.Corners.Concat(far).Select(corner => new Dot(corner[^1], valueAt(corner))).ToList();
            return (dots.MinBy(dot => dot.X), dots.MaxBy(dot => dot.X));
        }

        return [.. curve.Pieces.Select(Segment).OrderBy(segment => segment.Item1.X)];
    }
}
