using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>One inequality of a follower: <c>Own + Seen &lt;= Limit</c>.</summary>
/// <param name="Activity">Both parts together.</param>
/// <param name="Own">The part on the follower's variables.</param>
/// <param name="Seen">The part on the leader's.</param>
/// <param name="Limit">The right side.</param>
internal sealed record Inequality(Measure Activity, ImmutableArray<Term> Own, ImmutableArray<Term> Seen, double Limit)
{
    /// <summary>The bound under which the inequality holds with equality.</summary>
    public BoundChange Active => Activity.AtLeast(Limit);

    /// <summary>The mark of a subtree in which only plans that leave the inequality slack are looked for.</summary>
    public BoundChange Inactive => BoundChange.Mark(Activity.Quantity, Activity.Factor > 0);

    /// <summary>The slack at a point, with rounding error taken for none.</summary>
    public double SlackAt(double[] point)
    {
        var (own, seen) = (Own.ValueAt(point), Seen.ValueAt(point));
        var slack = Limit - own - seen;
        var size = Math.Abs(own) + Math.Abs(seen) + Math.Min(1, Activity.System[Activity.Quantity].Unit);
        return slack > Tolerances.Roundoff * size ? slack : 0;
    }
}
