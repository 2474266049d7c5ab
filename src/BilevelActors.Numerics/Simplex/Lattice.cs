using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Simplex;

/// <summary>The values that a sum of integer variables can take. They turn a strict inequality into an exact bound.</summary>
internal static class Lattice
{
    private const double MostStepsInACoefficient = 1e9;

    // Prices and rates are commonly written in these.
    private const double Cent = 0.01;
    private const double BasisPoint = 0.0001;

    /// <summary>The largest number found of which the sum is always a multiple, or 0.</summary>
    public static double StepOf(ImmutableArray<Term> terms, LinearSystem system)
    {
        var smallest = double.PositiveInfinity;
        foreach (var term in terms)
        {
            if (system[term.Variable].Step == 0)
            {
                return 0;
            }

            smallest = Math.Min(smallest, Math.Abs(term.Coefficient));
        }

        if (terms.IsEmpty)
        {
            return 0;
        }

        foreach (var unit in (ReadOnlySpan<double>)[1, smallest, Cent, BasisPoint])
        {
            if (CommonDivisor(terms, unit) is var divisor and > 0)
            {
                return divisor * unit;
            }
        }

        return 0;
    }

    /// <summary>The largest multiple of the step that does not exceed the value by more than rounding error.</summary>
    /// <param name="value">The value.</param>
    /// <param name="step">The step, or 0 for none.</param>
    /// <param name="terms">How many terms the value may have been added up from.</param>
    public static double Floor(double value, double step, int terms = 1)
    {
        if (step == 0 || double.IsInfinity(value))
        {
            return value;
        }

        // No share of the step is forgiven: a big-M is a step too.
        var error = (Tolerances.Integrality * Math.Min(1, step)) + (terms * Tolerances.SumRounding * Math.Abs(value));
        return step * Math.Floor((value / step) + Math.Min(Tolerances.LargestStepShare, error / step));
    }

    private static long CommonDivisor(ImmutableArray<Term> terms, double unit)
    {
        long divisor = 0;
        foreach (var term in terms)
        {
            var multiple = Math.Abs(term.Coefficient) / unit;
            if (multiple > MostStepsInACoefficient
                || Math.Abs(multiple - Math.Round(multiple)) > Tolerances.DecimalError * multiple)
            {
                return 0;
            }

            for (var rest = (long)Math.Round(multiple); rest != 0;)
            {
                (divisor, rest) = (rest, divisor % rest);
            }
        }

        return divisor;
    }
}
