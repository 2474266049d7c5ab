using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>A linear expression as a multiple of one quantity of the leader's system, so that a search can bound it.</summary>
internal readonly record struct Measure(LinearSystem System, int Quantity, double Factor)
{
    public Measure Negated => this with { Factor = -Factor };

    /// <summary>The expression only takes multiples of this; 0 when there is no such number.</summary>
    public double Step => System[Quantity].Step * Math.Abs(Factor);

    public BoundChange AtMost(double value) =>
        Signed(Floor(value / Math.Abs(Factor)), isUpper: true, 0);

    public BoundChange AtLeast(double value) => Negated.AtMost(-value);

    /// <summary>The strict inequality: the next value that the expression can take, or else a margin further.</summary>
    /// <param name="value">The boundary.</param>
    /// <param name="size">The size of the numbers against which a solver would judge it: the continuous terms.</param>
    /// <param name="isApproached">Whether plans can come arbitrarily near the boundary, so that bounds must reach it.</param>
    public BoundChange Above(double value, double size, bool isApproached)
    {
        var (step, boundary) = (System[Quantity].Step, value / Math.Abs(Factor));
        if (step > Tolerances.SmallestStep * Math.Abs(boundary))
        {
            return Signed(Floor(boundary) + step, isUpper: false, 0);
        }

        var margin = (float)((Tolerances.StrictMargin * Math.Max(Math.Min(1, System[Quantity].Unit), size / Math.Abs(Factor)))
            + (Tolerances.LimitRounding * Math.Abs(boundary)));
        return Signed(boundary + margin, isUpper: false, isApproached ? margin : 0);
    }

    private double Floor(double value) => Lattice.Floor(value, System[Quantity].Step, System[Quantity].Terms.Length);

    private BoundChange Signed(double value, bool isUpper, float margin) =>
        Factor > 0 ? new(Quantity, isUpper, value, margin) : new(Quantity, !isUpper, -value, margin);
}
