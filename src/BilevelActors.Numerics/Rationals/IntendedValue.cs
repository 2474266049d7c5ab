using System.Globalization;
using System.Numerics;

namespace BilevelActors.Numerics.Rationals;

/// <summary>
/// Reads a double as the number that it stands for. A model says 0.1 or 1/3, and a tie or an equality that holds for those
/// numbers does not hold for their binary neighbours.
/// </summary>
internal static class IntendedValue
{
    /// <summary>Fewer than a double holds, so that a product such as 0.1 * 3 is still recognised.</summary>
    private const string ShortDecimal = "E12";

    /// <summary>The most that numerator times denominator may be: as many digits as the short decimal has.</summary>
    private const double LargestFraction = 1e13;
    private const double LargestWhole = 9e15;

    /// <summary>A short decimal or a small fraction within rounding error, or else the shortest decimal that gives it.</summary>
    public static Rational ToRational(this double value) =>
        AsWritten(value) ?? Parsed(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Whether a number is neither, and so is itself the rounded result of some computation.</summary>
    public static bool IsRounded(double value) => AsWritten(value) is null;

    private static Rational? AsWritten(double value)
    {
        if (double.IsInfinity(value))
        {
            return value > 0 ? Rational.PositiveInfinity : Rational.NegativeInfinity;
        }

        if (double.IsInteger(value) && Math.Abs(value) <= LargestWhole)
        {
            return Math.Abs(value) <= int.MaxValue ? (int)value : Rational.Of((long)value, BigInteger.One);
        }

        var digits = value.ToString(ShortDecimal, CultureInfo.InvariantCulture);
        return IsNear(double.Parse(digits, CultureInfo.InvariantCulture), value) ? Parsed(digits) : SmallFraction(value);
    }

    private static bool IsNear(double candidate, double value) =>
        Math.Abs(candidate - value) <= Tolerances.DecimalError * Math.Abs(value);

    /// <summary>The convergents of the continued fraction.</summary>
    private static Rational? SmallFraction(double value)
    {
        var (top, bottom, earlierTop, earlierBottom, rest) = (1.0, 0.0, 0.0, 1.0, Math.Abs(value));
        while (true)
        {
            var whole = Math.Floor(rest);
            (top, bottom, earlierTop, earlierBottom) =
                ((whole * top) + earlierTop, (whole * bottom) + earlierBottom, top, bottom);
            if (!(top * bottom <= LargestFraction && bottom <= LargestWhole))
            {
                return null;
            }

            if (IsNear(top / bottom, Math.Abs(value)))
            {
                return Rational.Of(Math.Sign(value) * (long)top, (long)bottom);
            }

            rest = 1 / (rest - whole);
        }
    }

    private static Rational Parsed(string text)
    {
        var parts = text.Split('E');
        var point = parts[0].IndexOf('.', StringComparison.Ordinal);
        var exponent = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            - (point < 0 ? 0 : parts[0].Length - point - 1);
        var digits = BigInteger.Parse(point < 0 ? parts[0] : parts[0].Remove(point, 1), CultureInfo.InvariantCulture);
        var power = BigInteger.Pow(10, Math.Abs(exponent));
        return exponent < 0 ? Rational.Of(digits, power) : Rational.Of(digits * power, BigInteger.One);
    }
}
