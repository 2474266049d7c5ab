using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>An expression's terms at a point. Whole values are exact, so only the continuous terms earn a tolerance.</summary>
/// <param name="Whole">The sum of the terms on integers.</param>
/// <param name="Continuous">The sizes of the other terms, added up.</param>
/// <param name="Total">The sizes of all terms, added up.</param>
internal readonly record struct TermSizes(double Whole, double Continuous, double Total)
{
    /// <summary>What the value may be off by at a point that was itself computed.</summary>
    public double Error => (Tolerances.LimitRounding * Continuous) + (Tolerances.SumRounding * Total);

    /// <summary>The least size whose margin stands out from the rounding of the sum.</summary>
    public double Blur => Tolerances.CutRounding * Total / Tolerances.StrictMargin;

    public static TermSizes Of(ImmutableArray<Term> terms, double[] point, LinearSystem system)
    {
        double whole = 0, continuous = 0, total = 0;
        foreach (var (variable, coefficient) in terms)
        {
            var term = coefficient * point[variable];
            (whole, continuous) = system[variable].Step > 0 ? (whole + term, continuous) : (whole, continuous + Math.Abs(term));
            total += Math.Abs(term);
        }

        return new(whole, continuous, total);
    }
}
