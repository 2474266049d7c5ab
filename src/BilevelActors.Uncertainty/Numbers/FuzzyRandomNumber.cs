namespace BilevelActors.Uncertainty;

/// <summary>A triangle with fixed feet and a random peak. A peak that falls beyond a foot is not moved back.</summary>
internal sealed class FuzzyRandomNumber(double low, RandomNumber peak, double high) : UncertainNumber
{
    public double Low => low;

    public RandomNumber Peak => peak;

    public double High => high;

    internal override NumberKinds Kinds => NumberKinds.FuzzyRandom;

    internal override IEnumerable<UncertainNumber> Parts => [peak];

    public override string ToString() => $"tri({Notation.Of(low)}, {peak}, {Notation.Of(high)})";

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null)
    {
        var top = outcome?.Invoke(peak) ?? peak.Mean;
        return new(level == 1 ? Interval.Point(top) : new Interval(low + (level * (top - low)), high - (level * (high - top))));
    }
}
