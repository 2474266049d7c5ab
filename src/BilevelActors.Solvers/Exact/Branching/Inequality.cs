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
    public double SlackAt(double[] point) =>
        Limit - Own.ValueAt(point) - Seen.ValueAt(point) is var slack and > 0 && slack > SizesAt(point).Error ? slack : 0;

    /// <summary>The share of its continuous terms by which a point breaks it, beyond the rounding of the sum.</summary>
    public double BreachAt(double[] point) =>
        Own.ValueAt(point) + Seen.ValueAt(point) - Limit is var excess and > 0 && SizesAt(point) is var sizes
        && excess > Tolerances.SumRounding * sizes.Total
            ? excess / Math.Max(Own.UnitScale(), sizes.Continuous)
            : 0;

    public TermSizes SizesAt(double[] point) => TermSizes.Of(Activity.System[Activity.Quantity].Terms, point, Activity.System);
}
