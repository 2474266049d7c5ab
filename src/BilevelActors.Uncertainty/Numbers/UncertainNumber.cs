namespace BilevelActors.Uncertainty;

/// <summary>
/// An immutable fuzzy, random, fuzzy random or interval number, made by <see cref="Uncertain"/> or by arithmetic.
/// One object is one quantity: used twice it takes the same value twice, while two objects are independent.
/// </summary>
public abstract class UncertainNumber
{
    private protected UncertainNumber()
    {
    }

    /// <summary>The expected value, with random parts at their means and an interval at its middle.</summary>
    public double Expectation => new Interval(ExpectedCuts.LowEnd.Middle, ExpectedCuts.HighEnd.Middle).Middle;

    internal abstract NumberKinds Kinds { get; }

    /// <summary>
    /// The cuts integrated over all levels, with random parts at their means: the expected interval of each end.
    /// </summary>
    internal virtual EndCuts ExpectedCuts => CutsAt(0).Plus(CutsAt(1)).Times(0.5);

    /// <summary>The numbers that this one is made from; none for a fuzzy or random number on its own.</summary>
    internal virtual IEnumerable<UncertainNumber> Parts => [];

    /// <summary>How many simple numbers it takes to compute one cut.</summary>
    internal virtual long Size => 1;

    /// <summary>Whether the sides of its cuts are straight lines.</summary>
    internal virtual bool HasStraightSides => true;

    /// <summary>The sum of two numbers.</summary>
    public static UncertainNumber operator +(UncertainNumber left, UncertainNumber right) =>
        NumberSum.Of(0, [new(1, left), new(1, right)]);

    /// <summary>The number, shifted.</summary>
    public static UncertainNumber operator +(UncertainNumber left, double right) => NumberSum.Of(right, [new(1, left)]);

    /// <summary>The number, shifted.</summary>
    public static UncertainNumber operator +(double left, UncertainNumber right) => right + left;

    /// <summary>The difference of two numbers.</summary>
    public static UncertainNumber operator -(UncertainNumber left, UncertainNumber right) =>
        NumberSum.Of(0, [new(1, left), new(-1, right)]);

    /// <summary>The number, shifted.</summary>
    public static UncertainNumber operator -(UncertainNumber left, double right) => left + -right;

    /// <summary>The number, mirrored and shifted.</summary>
    public static UncertainNumber operator -(double left, UncertainNumber right) => NumberSum.Of(left, [new(-1, right)]);

    /// <summary>The number, mirrored.</summary>
    public static UncertainNumber operator -(UncertainNumber number) => number * -1;

    /// <summary>The product, cut by cut.</summary>
    /// <exception cref="ArgumentException">Both factors hold the same random number.</exception>
    public static UncertainNumber operator *(UncertainNumber left, UncertainNumber right) => NumberProduct.Of(left, right);

    /// <summary>The number, scaled.</summary>
    public static UncertainNumber operator *(UncertainNumber left, double right) => NumberSum.Of(0, [new(right, left)]);

    /// <summary>The number, scaled.</summary>
    public static UncertainNumber operator *(double left, UncertainNumber right) => right * left;

    /// <summary>The number, scaled.</summary>
    public static UncertainNumber operator /(UncertainNumber left, double right) => left * (1 / right);

    /// <summary>The number as the model language writes it.</summary>
    public abstract override string ToString();

    /// <summary>The values that are possible to at least <paramref name="level"/>.</summary>
    /// <param name="level">From 0 (the support) to 1 (the core).</param>
    /// <param name="outcome">The value that each random part took; its mean by default.</param>
    internal abstract EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null);

    /// <summary>The fuzzy number that is left at one end of any intervals, with random parts at their means.</summary>
    internal FuzzyNumber AsFuzzy(IntervalEnd end)
    {
        if (!HasStraightSides)
        {
            return new FuzzyEnd(this, end);
        }

        var (support, core) = (CutsAt(0).Of(end), CutsAt(1).Of(end));
        return new TrapezoidalNumber(Math.Min(support.Low, core.Low), core.Low, core.High, Math.Max(support.High, core.High));
    }

    /// <summary>Every random number inside this one, at any depth.</summary>
    internal IEnumerable<RandomNumber> RandomParts() => this is RandomNumber random ? [random]
        : (Kinds & NumberKinds.AnyRandom) == 0 ? []
        : Parts.SelectMany(part => part.RandomParts());
}
