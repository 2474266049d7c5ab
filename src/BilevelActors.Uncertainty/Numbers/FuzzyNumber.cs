namespace BilevelActors.Uncertainty;

/// <summary>A number whose values are possible to different degrees.</summary>
public abstract class FuzzyNumber : UncertainNumber
{
    private protected FuzzyNumber()
    {
    }

    internal override NumberKinds Kinds => NumberKinds.Fuzzy;

    /// <summary>The values that are possible to at least a level: the support at 0, the core at 1.</summary>
    /// <exception cref="ArgumentException">The level is outside 0 to 1.</exception>
    public Interval Cut(double level) => CutsAt(Require.Level(level)).LowEnd;

    /// <summary>How possible a value is, from 0 to 1.</summary>
    public abstract double Membership(double value);
}
