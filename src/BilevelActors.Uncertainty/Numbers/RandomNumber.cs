using MathNet.Numerics.Distributions;

namespace BilevelActors.Uncertainty;

/// <summary>A number drawn from a probability distribution.</summary>
public abstract class RandomNumber : UncertainNumber
{
    private protected RandomNumber()
    {
    }

    internal override NumberKinds Kinds => NumberKinds.Random;

    internal abstract double Mean { get; }

    /// <summary>The value that is not exceeded with the given probability.</summary>
    /// <exception cref="ArgumentException">The probability is outside 0 to 1.</exception>
    public abstract double Quantile(double probability);

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null) =>
        new(Interval.Point(outcome?.Invoke(this) ?? Mean));
}

/// <summary>A normally distributed number.</summary>
internal sealed class NormalNumber(double mean, double deviation) : RandomNumber
{
    public double Deviation => deviation;

    internal override double Mean => mean;

    public override double Quantile(double probability)
    {
        Require.Level(probability);
        return deviation == 0 ? mean : Normal.InvCDF(mean, deviation, probability);
    }

    public override string ToString() => Notation.Call("normal", mean, deviation);
}

/// <summary>A number spread evenly from Low to High.</summary>
internal sealed class UniformNumber(double low, double high) : RandomNumber
{
    public double Low => low;

    public double High => high;

    internal override double Mean => (low + high) / 2;

    public override double Quantile(double probability) => new Interval(low, high).At(Require.Level(probability));

    public override string ToString() => Notation.Call("uniform", low, high);
}
