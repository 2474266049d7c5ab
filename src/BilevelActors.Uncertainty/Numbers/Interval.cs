namespace BilevelActors.Uncertainty;

/// <summary>The plain numbers from <paramref name="Low"/> to <paramref name="High"/>.</summary>
/// <param name="Low">The least.</param>
/// <param name="High">The greatest.</param>
public readonly record struct Interval(double Low, double High)
{
    internal double Middle => Low == High ? Low : (Low + High) / 2;

    internal static Interval Point(double value) => new(value, value);

    internal static Interval Between(double one, double other) => new(Math.Min(one, other), Math.Max(one, other));

    internal Interval Plus(Interval other) => new(Low + other.Low, High + other.High);

    internal Interval Times(double factor) => factor < 0 ? new(factor * High, factor * Low) : new(factor * Low, factor * High);

    internal Interval Times(Interval other)
    {
        var (first, second) = (Times(other.Low), Times(other.High));
        return new(Math.Min(first.Low, second.Low), Math.Max(first.High, second.High));
    }

    /// <summary>The point a given share of the way from the low end to the high end.</summary>
    internal double At(double share) => share == 1 ? High : Low + (share * (High - Low));

    /// <summary>The interval as <c>[low, high]</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"[{Low}, {High}]");
}
