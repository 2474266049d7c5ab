namespace BilevelActors.Uncertainty;

/// <summary>
/// Makes the uncertain numbers of the model language. Every method throws <see cref="ArgumentException"/> for a value that is
/// not finite or for corners out of order.
/// </summary>
public static class Uncertain
{
    /// <summary>A triangular fuzzy number: possible from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public static FuzzyNumber Tri(double low, double peak, double high)
    {
        Require.InOrder("tri", low, peak, high);
        return new TrapezoidalNumber(low, peak, peak, high);
    }

    /// <summary>A fuzzy random number: a triangle whose peak is random, with its mean between the feet.</summary>
    public static UncertainNumber Tri(double low, RandomNumber peak, double high)
    {
        ArgumentNullException.ThrowIfNull(peak);
        Require.InOrder("tri", low, peak.Mean, high);
        return new FuzzyRandomNumber(low, peak, high);
    }

    /// <summary>A trapezoidal fuzzy number: fully possible between the two middle corners.</summary>
    public static FuzzyNumber Trap(double low, double coreLow, double coreHigh, double high)
    {
        Require.InOrder("trap", low, coreLow, coreHigh, high);
        return new TrapezoidalNumber(low, coreLow, coreHigh, high);
    }

    /// <summary>A triangle with S-shaped sides, each with a positive exponent; an exponent of 1 gives a straight side.</summary>
    public static FuzzyNumber Curved(double low, double peak, double high, double left, double right)
    {
        Require.InOrder("curved", low, peak, high);
        return Math.Min(Require.Finite(left), Require.Finite(right)) is var least && least > 0
            ? new CurvedNumber(low, peak, high, left, right)
            : throw new ArgumentException($"The exponents of curved must be above 0, not {Notation.Of(least)}.");
    }

    /// <summary>A normally distributed number, given by its mean and its standard deviation.</summary>
    public static RandomNumber Normal(double mean, double deviation) => Require.Finite(deviation) >= 0
        ? new NormalNumber(Require.Finite(mean), deviation)
        : throw new ArgumentException($"The standard deviation of normal must be 0 or more, not {Notation.Of(deviation)}.");

    /// <summary>A random number spread evenly over a range.</summary>
    public static RandomNumber Uniform(double low, double high)
    {
        Require.InOrder("uniform", low, high);
        return new UniformNumber(low, high);
    }

    /// <summary>A number known only to lie between two plain ends.</summary>
    public static UncertainNumber Interval(double low, double high) => Interval(NumberSum.Plain(low), NumberSum.Plain(high));

    /// <summary>An interval with a plain low end and a fuzzy high end.</summary>
    public static UncertainNumber Interval(double low, UncertainNumber high) => Interval(NumberSum.Plain(low), high);

    /// <summary>An interval with a fuzzy low end and a plain high end.</summary>
    public static UncertainNumber Interval(UncertainNumber low, double high) => Interval(low, NumberSum.Plain(high));

    /// <summary>An interval with fuzzy ends, whose most possible values must be in order.</summary>
    public static UncertainNumber Interval(UncertainNumber low, UncertainNumber high)
    {
        ArgumentNullException.ThrowIfNull(low);
        ArgumentNullException.ThrowIfNull(high);
        if (((low.Kinds | high.Kinds) & ~NumberKinds.Fuzzy) != 0)
        {
            throw new ArgumentException("Each end of an interval must be a plain or a fuzzy number.");
        }

        if (low.Size + high.Size > NumberProduct.MaxSize)
        {
            throw new ArgumentException($"The ends of an interval may hold at most {NumberProduct.MaxSize} fuzzy numbers.");
        }

        Require.InOrder("interval", low.CutsAt(1).LowEnd.Middle, high.CutsAt(1).LowEnd.Middle);
        return new IntervalNumber(low, high);
    }
}
