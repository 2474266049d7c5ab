using System.Collections.Concurrent;

namespace BilevelActors.Numerics.Rationals;

/// <summary>
/// Exact arithmetic on data that are themselves rounded. No error builds up, so a small share of each tolerance is enough to keep
/// the data's last digits from breaking a tie or becoming a pivot.
/// </summary>
internal readonly record struct RoundedRational(Rational Value) : IScalar<RoundedRational>
{
    private static readonly ConcurrentDictionary<double, Rational> Shares = new();

    public static bool IsExact => false;

    public int Sign => Value.Sign;

    public bool IsFinite => Value.IsFinite;

    public int Words => Value.Words;

    public static implicit operator RoundedRational(int value) => new(value);

    public static RoundedRational operator -(RoundedRational operand) => new(-operand.Value);

    public static RoundedRational operator +(RoundedRational left, RoundedRational right) => new(left.Value + right.Value);

    public static RoundedRational operator -(RoundedRational left, RoundedRational right) => new(left.Value - right.Value);

    public static RoundedRational operator *(RoundedRational left, RoundedRational right) => new(left.Value * right.Value);

    public static RoundedRational operator /(RoundedRational left, RoundedRational right) => new(left.Value / right.Value);

    public static bool operator <(RoundedRational left, RoundedRational right) => left.Value < right.Value;

    public static bool operator >(RoundedRational left, RoundedRational right) => left.Value > right.Value;

    public static bool operator <=(RoundedRational left, RoundedRational right) => left.Value <= right.Value;

    public static bool operator >=(RoundedRational left, RoundedRational right) => left.Value >= right.Value;

    public static RoundedRational From(double value) => new(value.ToRational());

    public static RoundedRational Allowance(double tolerance, RoundedRational size) =>
        new(Shares.GetOrAdd(tolerance, static each => (each * Tolerances.RoundedDataShare).ToRational()) * size.Value);

    public static RoundedRational Min(RoundedRational left, RoundedRational right) => left <= right ? left : right;

    public static RoundedRational Max(RoundedRational left, RoundedRational right) => left >= right ? left : right;

    public static RoundedRational Magnitude(RoundedRational value) => new(value.Value.Abs());

    public RoundedRational Floor() => new(Value.Floor());

    public RoundedRational Round() => new(Value.Round());

    public double ToDouble() => Value.ToDouble();
}
