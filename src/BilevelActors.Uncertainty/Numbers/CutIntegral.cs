namespace BilevelActors.Uncertainty;

/// <summary>
/// Integrates the four ends of a number's cuts over all levels at once, by adaptive Simpson's rule. The cuts of a product have
/// kinks where a factor changes sign, which a Gauss rule can step over, and those of a curved number are steep at 0 and 1.
/// </summary>
internal sealed class CutIntegral(UncertainNumber number, double tolerance)
{
    private const double RelativeTolerance = 1e-11;
    private const int DeepestSplit = 30;

    public static EndCuts Of(UncertainNumber number, int panels)
    {
        var integral = new CutIntegral(number, RelativeTolerance * Largest(number.CutsAt(0)));
        var total = default(EndCuts);
        for (var panel = 0.0; panel < panels; panel++)
        {
            var levels = new Interval(panel / panels, (panel + 1) / panels);
            total = total.Plus(
                integral.Over(levels, number.CutsAt(levels.Low), number.CutsAt(levels.Middle), number.CutsAt(levels.High), 0));
        }

        return total;
    }

    private static double Largest(EndCuts cuts) => Distance(cuts, default);

    private static double Distance(EndCuts one, EndCuts other) =>
        Math.Max(Distance(one.LowEnd, other.LowEnd), Distance(one.HighEnd, other.HighEnd));

    private static double Distance(Interval one, Interval other) =>
        Math.Max(Math.Abs(one.Low - other.Low), Math.Abs(one.High - other.High));

    private static EndCuts Simpson(double width, EndCuts first, EndCuts middle, EndCuts last) =>
        first.Plus(middle.Times(4)).Plus(last).Times(width / 6);

    private EndCuts Over(Interval levels, EndCuts first, EndCuts middle, EndCuts last, int depth)
    {
        var (lower, upper) = (levels with { High = levels.Middle }, levels with { Low = levels.Middle });
        var (early, late, width) = (number.CutsAt(lower.Middle), number.CutsAt(upper.Middle), levels.High - levels.Low);
        var halves = Simpson(width / 2, first, early, middle).Plus(Simpson(width / 2, middle, late, last));
        return depth < DeepestSplit && Distance(halves, Simpson(width, first, middle, last)) > tolerance
            ? Over(lower, first, early, middle, depth + 1).Plus(Over(upper, middle, late, last, depth + 1))
            : halves;
    }
}
