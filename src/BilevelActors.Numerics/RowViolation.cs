using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>Whether a point satisfies a row.</summary>
internal static class RowViolation
{
    /// <summary>By how much a point breaks a row. Null within the tolerance, relative to its activity or largest term.</summary>
    public static double? ViolationAt(this CrispRow row, ReadOnlySpan<double> values, double tolerance)
    {
        var (activity, size) = (0.0, row.Terms.UnitScale());
        foreach (var term in row.Terms)
        {
            activity += term.Coefficient * values[term.Variable];
            size = Math.Max(size, Math.Abs(term.Coefficient * values[term.Variable]));
        }

        // Written so that a value which is not a number fails.
        var excess = Math.Max(row.Lower - activity, activity - row.Upper);
        return excess <= tolerance * Math.Max(size, Math.Abs(activity)) ? null : excess;
    }
}
