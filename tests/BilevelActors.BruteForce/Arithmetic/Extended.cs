namespace BilevelActors.BruteForce.Arithmetic;

/// <summary>
/// The number <c>Infinite * Ω + Finite + Infinitesimal * ε</c>, for every Ω large enough and ε small enough. With it a
/// vertex can stand for a ray, or for points that approach a strict inequality.
/// </summary>
internal readonly record struct Extended(Rational Infinite, Rational Finite, Rational Infinitesimal)
{
    public static Comparer<Extended> Order { get; } = Comparer<Extended>.Create((a, b) => (a - b).Sign);

    public int Sign => !Infinite.IsZero ? Infinite.Sign : !Finite.IsZero ? Finite.Sign : Infinitesimal.Sign;

    public bool IsPlain => Infinite.IsZero && Infinitesimal.IsZero;

    public static implicit operator Extended(Rational value) => new(0, value, 0);

    public static Extended operator +(Extended a, Extended b) =>
        new(a.Infinite + b.Infinite, a.Finite + b.Finite, a.Infinitesimal + b.Infinitesimal);

    public static Extended operator -(Extended a, Extended b) =>
        new(a.Infinite - b.Infinite, a.Finite - b.Finite, a.Infinitesimal - b.Infinitesimal);

    public static Extended operator *(Rational factor, Extended a) =>
        new(factor * a.Infinite, factor * a.Finite, factor * a.Infinitesimal);

    public Rational Floor() =>
        !Infinite.IsZero ? throw new NotSupportedException("An integer variable has no limit.")
        : Finite.IsWhole && Infinitesimal.Sign < 0 ? Finite - 1
        : Finite.Floor();

    /// <summary>The value at Ω = <paramref name="large"/> and ε = 1 / Ω.</summary>
    public Rational At(Rational large) => (Infinite * large) + Finite + (Infinitesimal / large);
}
