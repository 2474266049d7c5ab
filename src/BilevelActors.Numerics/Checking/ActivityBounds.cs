using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Checking;

/// <summary>Shows that a region is empty by tightening bounds row by row, with every step rounded outward.</summary>
internal static class ActivityBounds
{
    /// <summary>The second pass carries what one row implies to the rows before it. More would seldom pay.</summary>
    private const int Passes = 2;

    public static bool AreCrossed(ReadOnlySpan<(double Lower, double Upper)> variables, ReadOnlySpan<CrispRow> rows)
    {
        var bounds = variables.ToArray();
        for (var pass = 0; pass < Passes; pass++)
        {
            foreach (var row in rows)
            {
                if (!Tighten(bounds, row.Terms, 1, row.Upper) || !Tighten(bounds, row.Terms, -1, -row.Lower))
                {
                    return true;
                }
            }
        }

        return Array.Exists(bounds, each => each.Lower > each.Upper);
    }

    /// <summary>False when <c>sign * terms</c> cannot be as low as the limit.</summary>
    private static bool Tighten((double Lower, double Upper)[] bounds, ImmutableArray<Term> terms, double sign, double limit)
    {
        double Least(Term term) =>
            sign * term.Coefficient * (sign * term.Coefficient > 0 ? bounds[term.Variable].Lower : bounds[term.Variable].Upper);
        var (room, size) = (limit, Math.Abs(limit));
        for (var index = 0; index < terms.Length && double.IsFinite(room); index++)
        {
            var least = Least(terms[index]);
            (room, size) = (room - least, size + Math.Abs(least));
        }

        // A smaller breach is for a solver to judge, which may find a point within its tolerance.
        room += Tolerances.Feasibility * Math.Max(size, terms.UnitScale());
        for (var index = 0; index < terms.Length && room is >= 0 and < double.PositiveInfinity; index++)
        {
            var (variable, coefficient) = (terms[index].Variable, sign * terms[index].Coefficient);
            var (lower, upper) = bounds[variable];
            bounds[variable] = coefficient > 0
                ? (lower, Math.Min(upper, lower + (room / coefficient)))
                : (Math.Max(lower, upper + (room / coefficient)), upper);
        }

        return !(room < 0);
    }
}
