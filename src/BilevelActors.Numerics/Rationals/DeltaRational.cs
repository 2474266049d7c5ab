namespace BilevelActors.Numerics.Rationals;

/// <summary>
/// <c>Omega * Ω + Real + Delta * δ</c>, where Ω is larger than any number and δ smaller than any positive one. A strict
/// inequality is a closed one that is tighter by δ (Dutertre and de Moura, 2006), and a bound at Ω gives an endless region a
/// vertex.
/// </summary>
internal readonly record struct DeltaRational(Rational Omega, Rational Real, Rational Delta) : IComparable<DeltaRational>
{
    /// <summary>False for the limit of an open side.</summary>
    public bool IsFinite => Omega.IsFinite;

    public bool IsZero => Omega.IsZero && Real.IsZero && Delta.IsZero;

    /// <summary>Ω counts as a multiple of every denominator.</summary>
    public bool IsWhole => Real.IsWhole && Delta.IsZero;

    public static implicit operator DeltaRational(Rational value) => value.IsFinite ? new(0, value, 0) : new(value, 0, 0);

    public static DeltaRational operator +(DeltaRational left, DeltaRational right) =>
        new(left.Omega + right.Omega, left.Real + right.Real, left.Delta + right.Delta);

    public static DeltaRational operator -(DeltaRational left, DeltaRational right) =>
        new(left.Omega - right.Omega, left.Real - right.Real, left.Delta - right.Delta);

    public static DeltaRational operator *(Rational factor, DeltaRational value) =>
        new(factor * value.Omega, factor * value.Real, factor * value.Delta);

    public static bool operator <(DeltaRational left, DeltaRational right) => left.CompareTo(right) < 0;

    public static bool operator >(DeltaRational left, DeltaRational right) => left.CompareTo(right) > 0;

    public static bool operator <=(DeltaRational left, DeltaRational right) => left.CompareTo(right) <= 0;

    public static bool operator >=(DeltaRational left, DeltaRational right) => left.CompareTo(right) >= 0;

    /// <summary>The greatest whole number that is not above a value with no part in Ω.</summary>
    public Rational Floor() => Real.IsWhole && Delta.Sign < 0 ? Real - 1 : Real.Floor();

    public Rational At(Rational omega, Rational delta) => (Omega * omega) + Real + (Delta * delta);

    public int CompareTo(DeltaRational other) =>
        Omega.CompareTo(other.Omega) is var first and not 0 ? first
        : Real.CompareTo(other.Real) is var second and not 0 ? second
        : Delta.CompareTo(other.Delta);
}
