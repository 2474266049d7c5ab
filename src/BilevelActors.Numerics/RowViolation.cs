using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>Whether a point satisfies a row.</summary>
internal static class RowViolation
{
    /// <summary>
    /// By how much a point breaks a row. Null within the tolerance, which is relative to the continuous terms at the point.
    /// Whole values are exact, so a big-M on an integer earns no more than the rounding of the sum.
    /// </summary>
    /// <param name="row">The row.</param>
    /// <param name="values">The point.</param>
    /// <param name="variables">Which values are integers. Any past its end is continuous.</param>
    /// <param name="tolerance">The share that the row may be broken by.</param>
    public static double? ViolationAt(
        this CrispRow row, ReadOnlySpan<double> values, ImmutableArray<CrispVariable> variables, double tolerance) =>
        Of(row.Terms, (row.Lower, row.Upper), values, variables, tolerance);

    /// <summary>The same for terms between limits.</summary>
    public static double? Of(
        ImmutableArray<Term> terms,
        (double Lower, double Upper) row,
        ReadOnlySpan<double> values,
        ImmutableArray<CrispVariable> variables,
        double tolerance)
    {
        var (whole, continuous, size, total) = (0.0, 0.0, terms.UnitScale(), 0.0);
        foreach (var (variable, coefficient) in terms)
        {
            var term = coefficient * values[variable];
            total += Math.Abs(term);
            if (variable < variables.Length && variables[variable].IsInteger)
            {
                whole += term;
            }
            else
            {
                (continuous, size) = (continuous + term, Math.Max(size, Math.Abs(term)));
            }
        }

        // Written so that a value which is not a number fails.
        var excess = Math.Max(row.Lower - whole - continuous, continuous - (row.Upper - whole));
        return excess <= (tolerance * Math.Max(size, Math.Abs(continuous))) + (Tolerances.SumRounding * total) ? null : excess;
    }
}
