using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>Keeps tolerances meaningful for expressions that are written in very small units.</summary>
internal static class TermScale
{
    /// <summary>The size that counts as one unit of the expression: 1, or its largest coefficient when that is smaller.</summary>
    public static double UnitScale(this ImmutableArray<Term> terms)
    {
        double largest = 0;
        foreach (var term in terms)
        {
            largest = Math.Max(largest, Math.Abs(term.Coefficient));
        }

        return largest is > 0 and < 1 ? largest : 1;
    }
}
