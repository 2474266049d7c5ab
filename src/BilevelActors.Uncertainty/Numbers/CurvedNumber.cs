namespace BilevelActors.Uncertainty;

/// <summary>
/// A triangle with S-shaped sides. A share t of the way from a foot to the peak, the membership is (2t)^e / 2 up to
/// t = 1/2 and 1 - (2(1 - t))^e / 2 beyond, where e is that side's exponent.
/// </summary>
internal sealed class CurvedNumber(double low, double peak, double high, double left, double right) : FuzzyNumber
{
    public double Low => low;

    public double Peak => peak;

    public double High => high;

    public double Left => left;

    public double Right => right;

    // Each side is symmetric about its middle, so it integrates like a straight one and ExpectedCuts needs no override.
    internal override bool HasStraightSides => left == 1 && right == 1;

    /// <summary>The membership a share of the way up a side. The reciprocal exponent gives the inverse.</summary>
    public static double Side(double share, double exponent) =>
        share <= 0.5 ? Math.Pow(2 * share, exponent) / 2 : 1 - (Math.Pow(2 * (1 - share), exponent) / 2);

    public override double Membership(double value) => value < low || value > high ? 0
        : value < peak ? Side((value - low) / (peak - low), left)
        : value > peak ? Side((high - value) / (high - peak), right)
        : 1;

    public override string ToString() => Notation.Call("curved", low, peak, high, left, right);

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null) => new(level == 1
        ? Interval.Point(peak)
        : new Interval(low + (Side(level, 1 / left) * (peak - low)), high - (Side(level, 1 / right) * (high - peak))));
}
