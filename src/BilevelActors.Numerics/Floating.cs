namespace BilevelActors.Numerics;

/// <summary>A double as an <see cref="IScalar{T}"/>.</summary>
internal readonly struct Floating(double value) : IScalar<Floating>, IEquatable<Floating>
{
    private readonly double value = value;

    public static bool IsExact => false;

    public int Sign => value > 0 ? 1 : value < 0 ? -1 : 0;

    public bool IsFinite => double.IsFinite(value);

    public int Words => 0;

    public static implicit operator Floating(int value) => new(value);

    public static Floating operator -(Floating operand) => new(-operand.value);

    public static Floating operator +(Floating left, Floating right) => new(left.value + right.value);

    public static Floating operator -(Floating left, Floating right) => new(left.value - right.value);

    public static Floating operator *(Floating left, Floating right) => new(left.value * right.value);

    public static Floating operator /(Floating left, Floating right) => new(left.value / right.value);

    public static bool operator ==(Floating left, Floating right) => left.value == right.value;

    public static bool operator !=(Floating left, Floating right) => left.value != right.value;

    public static bool operator <(Floating left, Floating right) => left.value < right.value;

    public static bool operator >(Floating left, Floating right) => left.value > right.value;

    public static bool operator <=(Floating left, Floating right) => left.value <= right.value;

    public static bool operator >=(Floating left, Floating right) => left.value >= right.value;

    public static Floating From(double value) => new(value);

    public static Floating Allowance(double tolerance, Floating size) => new(tolerance * size.value);

    public static Floating Min(Floating left, Floating right) => new(Math.Min(left.value, right.value));

    public static Floating Max(Floating left, Floating right) => new(Math.Max(left.value, right.value));

    public static Floating Magnitude(Floating value) => new(Math.Abs(value.value));

    public Floating Floor() => new(Math.Floor(value));

    public Floating Round() => new(Math.Round(value));

    public double ToDouble() => value;

    public bool Equals(Floating other) => value.Equals(other.value);

    public override bool Equals(object? obj) => obj is Floating other && Equals(other);

    public override int GetHashCode() => value.GetHashCode();
}
