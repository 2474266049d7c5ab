using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Simplex;

/// <summary>Units that bring a matrix's entries near 1. They are powers of two, so that scaling loses no digit.</summary>
internal static class Scaling
{
    private const int Passes = 3;

    public static double PowerOfTwoNear(double size) => size > 0 ? Math.ScaleB(1, Math.ILogB(size)) : 1;

    /// <summary>Geometric scaling of rows and columns in turn. An integer variable keeps the unit 1.</summary>
    public static double[] UnitsOf(ImmutableArray<CrispVariable> variables, IReadOnlyList<CrispRow> rows)
    {
        var units = new double[variables.Length];
        var (least, most) = (new double[units.Length], new double[units.Length]);
        Array.Fill(units, 1);
        for (var pass = 0; pass < Passes; pass++)
        {
            Array.Fill(least, double.PositiveInfinity);
            Array.Clear(most);
            foreach (var row in rows)
            {
                var middle = MiddleSize(row.Terms, units);
                foreach (var (j, coefficient) in row.Terms)
                {
                    var size = Math.Abs(coefficient) / middle;
                    (least[j], most[j]) = (Math.Min(least[j], size), Math.Max(most[j], size));
                }
            }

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

    private static double MiddleSize(ImmutableArray<Term> terms, double[] units)
    {
        var (least, most) = (double.PositiveInfinity, 0.0);
        foreach (var (j, coefficient) in terms)
        {
            var size = Math.Abs(coefficient) * units[j];
            (least, most) = (Math.Min(least, size), Math.Max(most, size));
        }

        return Math.Sqrt(least * most);
    }
}
