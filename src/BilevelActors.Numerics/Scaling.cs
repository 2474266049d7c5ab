using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>
/// The units in which the engines measure variables and rows, chosen to bring a matrix's entries near 1. They are powers of
/// two, so that scaling loses no digit. An integer variable keeps the unit 1. Terms beyond the variables are parameters, which
/// play no part.
/// </summary>
internal static class Scaling
{
    private const int Passes = 3;

    /// <summary>A back end that scales for itself copes with a column that has an entry below this.</summary>
    private const double LargeColumn = 100;

    public static double PowerOfTwoNear(double size) => size > 0 ? Math.ScaleB(1, Math.ILogB(size)) : 1;

    /// <summary>Geometric scaling of rows and columns in turn.</summary>
    public static double[] UnitsOf(ImmutableArray<CrispVariable> variables, IReadOnlyList<CrispRow> rows, int passes = Passes)
    {
        var units = new double[variables.Length];
        var (least, most) = (new double[units.Length], new double[units.Length]);
        Array.Fill(units, 1);
        for (var pass = 0; pass < passes; pass++)
        {
            MeasureColumns(rows, units, least, most);
            for (var j = 0; j < units.Length; j++)
            {
                if (!variables[j].IsInteger && most[j] > 0)
                {
                    units[j] = PowerOfTwoNear(Math.Sqrt(2 / (least[j] * most[j])));
                }
            }
        }

        return units;
    }

    /// <summary>
    /// For a back end that gets the rows unscaled: a smaller unit for each continuous variable whose entries are all large.
    /// SCIP's tolerances on values and reduced costs are absolute, and on such a column they add up to a false proof.
    /// </summary>
    public static double[] UnitsOfLargeColumns(ImmutableArray<CrispVariable> variables, IReadOnlyList<CrispRow> rows)
    {
        var (least, most) = (new double[variables.Length], new double[variables.Length]);
        MeasureColumns(rows, units: null, least, most);
        bool IsLarge(int j) => !variables[j].IsInteger && most[j] > 0 && least[j] >= LargeColumn;
        return [.. least.Select((size, j) => IsLarge(j) ? 1 / PowerOfTwoNear(size) : 1)];
    }

    /// <summary>The geometric mean of a row's smallest and largest entry in these units; 0 when it has none.</summary>
    public static double MiddleSize(ImmutableArray<Term> terms, ReadOnlySpan<double> units)
    {
        var (least, most) = (double.PositiveInfinity, 0.0);
        foreach (var (j, coefficient) in terms)
        {
            if (j < units.Length)
            {
                var size = Math.Abs(coefficient) * units[j];
                (least, most) = (Math.Min(least, size), Math.Max(most, size));
            }
        }

        return most > 0 ? Math.Sqrt(least * most) : 0;
    }

    /// <summary>
    /// Each column's extreme entries, with every row divided by its middle size in the units, if any are given.
    /// </summary>
    private static void MeasureColumns(IReadOnlyList<CrispRow> rows, double[]? units, double[] least, double[] most)
    {
        Array.Fill(least, double.PositiveInfinity);
        Array.Clear(most);
        foreach (var row in rows)
        {
            var middle = units is null ? 1 : MiddleSize(row.Terms, units);
            foreach (var (j, coefficient) in row.Terms)
            {
                if (j < least.Length)
                {
                    var size = Math.Abs(coefficient) / middle;
                    (least[j], most[j]) = (Math.Min(least[j], size), Math.Max(most[j], size));
                }
            }
        }
    }
}
