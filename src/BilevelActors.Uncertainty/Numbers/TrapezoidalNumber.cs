namespace BilevelActors.Uncertainty;

/// <summary>Possible from A to D, fully so from B to C, with straight sides. A triangle has B = C.</summary>
internal sealed class TrapezoidalNumber(double a, double b, double c, double d) : FuzzyNumber
{
    public double A => a;

    public double B => b;

    public double C => c;

    public double D => d;

    public override double Membership(double value) =>
        value < a || value > d ? 0 : value < b ? (value - a) / (b - a) : value > c ? (d - value) / (d - c) : 1;

    public override string ToString() => b == c ? Notation.Call("tri", a, b, d) : Notation.Call("trap", a, b, c, d);

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null) =>
        new(level == 1 ? new(b, c) : new Interval(a + (level * (b - a)), d - (level * (d - c))));
}
