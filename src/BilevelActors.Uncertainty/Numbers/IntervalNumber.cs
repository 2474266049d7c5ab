namespace BilevelActors.Uncertainty;

/// <summary>A number known only to lie between two ends, each plain or fuzzy.</summary>
internal sealed class IntervalNumber(UncertainNumber low, UncertainNumber high) : UncertainNumber
{
    public UncertainNumber Low => low;

    public UncertainNumber High => high;

    internal override NumberKinds Kinds => NumberKinds.Interval | low.Kinds | high.Kinds;

    internal override EndCuts ExpectedCuts => new(low.ExpectedCuts.LowEnd, high.ExpectedCuts.HighEnd);

    internal override IEnumerable<UncertainNumber> Parts => [low, high];

    internal override long Size => low.Size + high.Size;

    internal override bool HasStraightSides => low.HasStraightSides && high.HasStraightSides;

    public override string ToString() => $"interval({low}, {high})";

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null) =>
        new(low.CutsAt(level).LowEnd, high.CutsAt(level).HighEnd);
}
