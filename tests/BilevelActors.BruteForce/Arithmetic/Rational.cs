using System.Globalization;
using System.Numerics;

namespace BilevelActors.BruteForce.Arithmetic;

/// <summary>
/// An exact fraction in lowest terms, and zero by default. It comes from no library, so that the judge cannot share a
/// fault with one that the product uses.
/// </summary>
public readonly record struct Rational : IComparable<Rational>
{
    // Kept less one, so that the default value is 0 / 1.
    private readonly BigInteger denominatorLessOne;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        ArgumentOutOfRangeException.ThrowIfZero(denominator);
        var divisor = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator);
        divisor = denominator.Sign < 0 ? -divisor : divisor;
        (Numerator, denominatorLessOne) = (numerator / divisor, (denominator / divisor) - 1);
    }

    private Rational((BigInteger Numerator, BigInteger DenominatorLessOne) reduced) => (Numerator, denominatorLessOne) = reduced;

    public BigInteger Numerator { get; }

    public BigInteger Denominator => denominatorLessOne + 1;

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsWhole => denominatorLessOne.IsZero;

    public static implicit operator Rational(long whole) => new((whole, BigInteger.Zero));

    public static Rational operator -(Rational a) => new((-a.Numerator, a.denominatorLessOne));

    public static Rational operator +(Rational a, Rational b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) =>
        a.IsZero || b.IsZero ? default : new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational Max(Rational a, Rational b) => a > b ? a : b;

    public static Rational Min(Rational a, Rational b) => a < b ? a : b;

    public static Rational PowerOfTen(int exponent) => Power(10, exponent);

    /// <summary>The value of a decimal text such as <c>-2.5e-3</c>, with no rounding.</summary>
    public static Rational Parse(string text)
    {
        var parts = text.Split('e', 'E');
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        var digits = parts[0].Split('.');
        var whole = BigInteger.Parse(string.Concat(digits), CultureInfo.InvariantCulture);
        return new Rational(whole, 1) * PowerOfTen(exponent - (digits.Length > 1 ? digits[1].Length : 0));
    }

    /// <summary>The value that a finite double has, to its last bit.</summary>
    public static Rational Of(double value)
    {
        if (value == 0)
        {
            return default;
        }

        var exponent = Math.ILogB(value) - 52;
        return new Rational(new BigInteger(Math.ScaleB(value, -exponent)), 1) * Power(2, exponent);
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Floor()
    {
        var (quotient, remainder) = BigInteger.DivRem(Numerator, Denominator);
        return new(remainder.Sign < 0 ? quotient - 1 : quotient, 1);
    }

    public Rational Round() => (this + new Rational(1, 2)).Floor();

    /// <summary>The nearest double, by way of 40 significant digits.</summary>
    public double ToDouble()
    {
        var shift = 40 + (int)Math.Ceiling(BigInteger.Log10(Denominator));
        var digits = Numerator * BigInteger.Pow(10, shift) / Denominator;
        return double.Parse(FormattableString.Invariant($"{digits}e-{shift}"), CultureInfo.InvariantCulture);
    }

    public int CompareTo(Rational other) =>
        Sign != other.Sign
            ? Sign.CompareTo(other.Sign)
            : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() => ToDouble().ToString(CultureInfo.InvariantCulture);

    private static Rational Power(int radix, int exponent) =>
        exponent < 0 ? new(1, BigInteger.Pow(radix, -exponent)) : new(BigInteger.Pow(radix, exponent), 1);
}
