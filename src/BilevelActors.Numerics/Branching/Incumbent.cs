using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>The best solution so far, and what it rules out.</summary>
/// <param name="original">The system before any branching.</param>
/// <param name="allowance">By how much a cost may exceed the least possible one and still count as proved.</param>
internal sealed class Incumbent(LinearSystem original, Func<double, double> allowance)
{
    private double goodEnough = double.PositiveInfinity;

    public double[]? Point { get; private set; }

    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>A better solution costs no more than this.</summary>
    public double Cutoff { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether the point keeps a margin from a boundary towards which the cost goes on falling.</summary>
    public bool IsShortOfLimit { get; private set; }

    /// <summary>Takes a point that the branching rule accepts. False when it breaks a row or a bound.</summary>
    public bool Offer(double[] point, double tolerance = Tolerances.Feasibility)
    {
        var cost = original.CostAt(point);
        if (cost >= Cost)
        {
            return true;
        }

        if (!Holds(point, tolerance))
        {
            return false;
        }

        var step = original.CostStep;
        (Point, Cost, IsShortOfLimit) = ([.. point], cost, false);
        Cutoff = cost - Math.Max(Noise(cost), step - Slack(cost));
        goodEnough = Math.Min(Cutoff, cost - allowance(cost));
        return true;
    }

    /// <summary>Tells what the cost of a node's best point would be without its margins.</summary>
    public void NoteLimit(double cost, double limit)
    {
        if (Math.Abs(cost - Cost) <= Noise(cost) && limit < cost - Noise(cost))
        {
            // The limit may be attained in another node, which the allowance must not hide.
            (IsShortOfLimit, goodEnough) = (true, Cutoff);
        }
    }

    /// <summary>Whether a node of this cost is not worth searching.</summary>
    public bool Settles(double cost) => cost >= goodEnough;

    /// <summary>A bound raised to the next cost that a solution can have.</summary>
    public double Rounded(double bound) => original.CostStep is var step and > 0 && double.IsFinite(bound)
        ? Math.Max(bound, step * Math.Ceiling((bound - Slack(bound)) / step))
        : bound;

    public bool Holds(double[] point, double tolerance) => original.FirstBroken(point, tolerance) < 0;

    private double Noise(double cost) => Tolerances.Improvement * Math.Max(original.CostScale, Math.Abs(cost));

    private double Slack(double cost) =>
        (Tolerances.CostStepShare * original.CostStep) + (Tolerances.SmallestStep * Math.Abs(cost));
}
