using System.Globalization;
using System.Numerics;

namespace BilevelActors.Numerics.Rationals;

/// <summary>
/// A fraction in lowest terms, or an infinity, whose denominator is zero. The Fractions package would do, but it computes every
/// value in big integers, and its conversion to double is not correctly rounded.
/// </summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>, IScalar<Rational>
{
    private readonly long numerator;

    /// <summary>Stored less one, so that the default value is zero.</summary>
    private readonly long denominatorLessOne;

    /// <summary>Set only when the value does not fit the two longs.</summary>
    private readonly Large? large;

    private Rational(long numerator, long denominator) => (this.numerator, denominatorLessOne) = (numerator, denominator - 1);

    private Rational(Large large) => (this.large, numerator) = (large, large.Numerator.Sign);

    public static Rational PositiveInfinity => new(1, 0);

    public static Rational NegativeInfinity => new(-1, 0);

    static bool IScalar<Rational>.IsExact => true;

    public BigInteger Numerator => large?.Numerator ?? numerator;

    public BigInteger Denominator => large?.Denominator ?? SmallDenominator;

    public int Sign => Math.Sign(numerator);

    public bool IsZero => numerator == 0;

    public bool IsFinite => denominatorLessOne >= 0;

    public bool IsWhole => large?.Denominator.IsOne ?? denominatorLessOne == 0;

    /// <summary>How many 64-bit words the value takes beyond the fast form, which tells what arithmetic on it costs.</summary>
    public int Words => large is null ? 0 : (int)((large.Numerator.GetBitLength() + large.Denominator.GetBitLength()) / 64) + 1;

    private long SmallDenominator => denominatorLessOne + 1;

    public static implicit operator Rational(int value) => new(value, 1);

    public static Rational operator -(Rational value) =>
        value.large is { } large
            ? new(large with { Numerator = -large.Numerator })
            : new(-value.numerator, value.SmallDenominator);

    public static Rational operator +(Rational left, Rational right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        if (!left.IsFinite || !right.IsFinite)
        {
            return left == -right ? throw Undefined() : left.IsFinite ? right : left;
        }

        if (left.large is not null || right.large is not null)
        {
            return Of(
                (left.Numerator * right.Denominator) + (right.Numerator * left.Denominator),
                left.Denominator * right.Denominator);
        }

        // Only a common factor of the denominators can divide the sum (Knuth, The Art of Computer Programming, 4.5.1).
        var common = Gcd(left.SmallDenominator, right.SmallDenominator);
        var sum = ((Int128)left.numerator * (right.SmallDenominator / common))
            + ((Int128)right.numerator * (left.SmallDenominator / common));
        var divisor = common == 1 ? 1 : Gcd((long)(sum % common), common);
        var denominator = (Int128)(left.SmallDenominator / common) * (right.SmallDenominator / divisor);
        return sum == 0 ? default : Reduced(divisor == 1 ? sum : sum / divisor, denominator);
    }

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator *(Rational left, Rational right)
    {
        if (!left.IsFinite || !right.IsFinite)
        {
            return left.IsZero || right.IsZero ? throw Undefined() : new(left.Sign * right.Sign, 0);
        }

        if (left.IsZero || right.IsZero)
        {
            return default;
        }

        if (left.large is not null || right.large is not null)
        {
            return Of(left.Numerator * right.Numerator, left.Denominator * right.Denominator);
        }

        var (first, second) = (Gcd(left.numerator, right.SmallDenominator), Gcd(right.numerator, left.SmallDenominator));
        return Reduced(
            (Int128)(left.numerator / first) * (right.numerator / second),
            (Int128)(left.SmallDenominator / second) * (right.SmallDenominator / first));
    }

    public static Rational operator /(Rational left, Rational right) => right.IsZero
        ? throw Undefined()
        : left * (right.large is { } large
            ? new(new Large(large.Denominator * right.Sign, BigInteger.Abs(large.Numerator)))
            : new Rational(right.SmallDenominator * right.Sign, Math.Abs(right.numerator)));

    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <param name="numerator">Any whole number.</param>
    /// <param name="denominator">A positive one.</param>
    public static Rational Of(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        (numerator, denominator) = common.IsOne ? (numerator, denominator) : (numerator / common, denominator / common);
        return BigInteger.Abs(numerator) <= long.MaxValue && denominator <= long.MaxValue
            ? new((long)numerator, (long)denominator)
            : new(new Large(numerator, denominator));
    }

    public static Rational Min(Rational left, Rational right) => left <= right ? left : right;

    public static Rational Max(Rational left, Rational right) => left >= right ? left : right;

    static Rational IScalar<Rational>.From(double value) => value.ToRational();

    static Rational IScalar<Rational>.Allowance(double tolerance, Rational size) => default;

    static Rational IScalar<Rational>.Magnitude(Rational value) => value.Abs();

    public Rational Round() => IsWhole ? this : (this + new Rational(1, 2)).Floor();

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Floor() =>
        IsWhole || !IsFinite ? this : Of(BigInteger.Divide(Numerator, Denominator) - (Sign < 0 ? 1 : 0), BigInteger.One);

    public Rational Ceiling() => -(-this).Floor();

    /// <summary>The nearest double.</summary>
    public double ToDouble()
    {
        const long Exact = 1L << 53;
        if (large is null && Math.Abs(numerator) <= Exact && SmallDenominator <= Exact)
        {
            return (double)numerator / SmallDenominator;
        }

        // A quotient of 62 or 63 bits whose last bit records any remainder rounds as the fraction itself does.
        var (top, bottom) = (BigInteger.Abs(Numerator), Denominator);
        var shift = (int)(62 - top.GetBitLength() + bottom.GetBitLength());
        var (quotient, rest) = shift >= 0 ? BigInteger.DivRem(top << shift, bottom) : BigInteger.DivRem(top, bottom << -shift);
        return Sign * Math.ScaleB((long)quotient | (rest.IsZero ? 0L : 1L), -shift);
    }

    public int CompareTo(Rational other) =>
        Sign != other.Sign ? Sign.CompareTo(other.Sign)
        : large is null && other.large is null
            ? ((Int128)numerator * other.SmallDenominator).CompareTo((Int128)other.numerator * SmallDenominator)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool Equals(Rational other) =>
        numerator == other.numerator && denominatorLessOne == other.denominatorLessOne && large == other.large;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(numerator, denominatorLessOne, large);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    private static Rational Reduced(Int128 numerator, Int128 denominator) =>
        Int128.Abs(numerator) <= long.MaxValue && denominator <= long.MaxValue
            ? new((long)numerator, (long)denominator)
            : new(new Large(numerator, denominator));

    /// <summary>Stein's algorithm. The second number is positive.</summary>
    private static long Gcd(long first, long second)
    {
        if (first == 0 || second == 1)
        {
            return second;
        }

        first = Math.Abs(first);
        var twos = BitOperations.TrailingZeroCount(first | second);
        first >>= BitOperations.TrailingZeroCount(first);
        while (second != 0)
        {
            second >>= BitOperations.TrailingZeroCount(second);
            (first, second) = (Math.Min(first, second), Math.Abs(first - second));
        }

        return first << twos;
    }

    private static ArithmeticException Undefined() => new("The operation has no value, not even an infinite one.");

    private sealed record Large(BigInteger Numerator, BigInteger Denominator);
}
