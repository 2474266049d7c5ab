namespace BilevelActors.Numerics.Parametric;

/// <summary>
/// Units that bring a problem's coefficients near 1. They are powers of two, so changing to them rounds nothing.
/// </summary>
internal static class Equilibration
{
    private const int Passes = 2;

    /// <summary>A unit for each variable, then one for each row.</summary>
    public static double[] UnitsOf(ParametricProblem problem)
    {
        var columns = problem.Variables.Length;
        var exponents = new int[columns + problem.Rows.Length];
        var (least, most) = (new int[columns], new int[columns]);
        for (var pass = 0; pass < Passes; pass++)
        {
            Array.Fill(least, int.MaxValue);
            Array.Fill(most, int.MinValue);
            for (var row = 0; row < problem.Rows.Length; row++)
            {
                var terms = problem.Rows[row].Terms;
                var (rowLeast, rowMost) = (int.MaxValue, int.MinValue);
                foreach (var (variable, coefficient) in terms)
                {
                    if (variable < columns || terms.Length == 1)
                    {
                        var size = Math.ILogB(coefficient) + (variable < columns ? exponents[variable] : 0);
                        (rowLeast, rowMost) = (Math.Min(rowLeast, size), Math.Max(rowMost, size));
                    }
                }

                exponents[columns + row] = Middle(rowLeast, rowMost);
                foreach (var (variable, coefficient) in terms)
                {
                    if (variable < columns)
                    {
                        var size = Math.ILogB(coefficient) - exponents[columns + row];
                        (least[variable], most[variable]) = (Math.Min(least[variable], size), Math.Max(most[variable], size));
                    }
                }
            }

            for (var column = 0; column < columns; column++)
            {
                exponents[column] = -Middle(least[column], most[column]);
            }
        }

        // Tolerances are absolute below one unit, so no variable's unit may exceed the user's own.
        var excess = Math.Max(0, exponents.Take(columns).DefaultIfEmpty().Max());
        return Array.ConvertAll(exponents, exponent => Math.ScaleB(1, exponent - excess));
    }

    private static int Middle(int least, int most) => least > most ? 0 : (least + most) / 2;
}
