using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>
/// How far apart in size a problem's numbers are, which tells how many of a double's digits its solution may lose.
/// </summary>
internal static class NumberSpread
{
    /// <summary>
    /// The largest coefficient, limit or bound over the smallest, with 1 among them. Zeros and infinities are left out.
    /// </summary>
    public static double Of(
        IEnumerable<CrispVariable> variables, IEnumerable<CrispRow> rows, IEnumerable<CrispObjective> objectives)
    {
        var (smallest, largest) = (1.0, 1.0);
        void Count(double number)
        {
            if (number != 0 && double.IsFinite(number))
            {
                (smallest, largest) = (Math.Min(smallest, Math.Abs(number)), Math.Max(largest, Math.Abs(number)));
            }
        }

        void CountAll(ImmutableArray<Term> terms, double lower, double upper)
        {
            Count(lower);
            Count(upper);
            foreach (var term in terms)
            {
                Count(term.Coefficient);
            }
        }

        foreach (var variable in variables)
        {
            CountAll([], variable.Lower, variable.Upper);
        }

        foreach (var row in rows)
        {
            CountAll(row.Terms, row.Lower, row.Upper);
        }

        foreach (var objective in objectives)
        {
            CountAll(objective.Terms, 0, 0);
        }

        return largest / smallest;
    }
}
