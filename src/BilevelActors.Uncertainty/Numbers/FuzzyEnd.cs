namespace BilevelActors.Uncertainty;

/// <summary>One end of any number, seen as a fuzzy number that is known only through its cuts.</summary>
internal sealed class FuzzyEnd(UncertainNumber number, IntervalEnd end) : FuzzyNumber
{
    private const int Bisections = 50;

    internal override EndCuts ExpectedCuts => new(number.ExpectedCuts.Of(end));

    internal override long Size => number.Size;

    internal override bool HasStraightSides => false;

    public override double Membership(double value)
    {
        if (IsPossible(value, 1))
        {
            return 1;
        }

        var (inside, outside) = (0.0, 1.0);
        for (var step = 0; step < Bisections; step++)
        {
            var level = (inside + outside) / 2;
            (inside, outside) = IsPossible(value, level) ? (level, outside) : (inside, level);
        }

        return inside;
    }

    public override string ToString() => $"the {(end == IntervalEnd.Low ? "low" : "high")} end of {number}";

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null) =>
        new(number.CutsAt(level).Of(end));

    private bool IsPossible(double value, double level) =>
        number.CutsAt(level).Of(end) is var cut && cut.Low <= value && value <= cut.High;
}
