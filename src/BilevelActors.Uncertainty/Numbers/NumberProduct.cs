using MathNet.Numerics.Integration;

namespace BilevelActors.Uncertainty;

/// <summary>The product of two numbers, cut by cut.</summary>
internal sealed class NumberProduct : UncertainNumber
{
    /// <summary>The most simple numbers that one product or interval may be made of.</summary>
    public const int MaxSize = 256;

    private const int GaussPoints = 8;
    private const int CurvedPanels = 128;

    private readonly Lazy<EndCuts> expectedCuts;

    private NumberProduct(UncertainNumber left, UncertainNumber right)
    {
        (Left, Right, Size) = (left, right, left.Size + right.Size);
        var kinds = left.Kinds | right.Kinds;
        Kinds = (kinds & NumberKinds.AnyRandom) == 0 ? kinds : kinds | NumberKinds.RandomProduct;
        expectedCuts = new(Integrate);
    }

    public UncertainNumber Left { get; }

    public UncertainNumber Right { get; }

    /// <summary>How many cuts it takes to find the expected interval.</summary>
    public int IntegrationPoints => Panels * GaussPoints;

    internal override NumberKinds Kinds { get; }

    internal override long Size { get; }

    internal override EndCuts ExpectedCuts => expectedCuts.Value;

    internal override IEnumerable<UncertainNumber> Parts => [Left, Right];

    internal override bool HasStraightSides => (Kinds & (NumberKinds.Fuzzy | NumberKinds.FuzzyRandom)) == 0;

    // The sides are parabolas, which a single panel integrates exactly, unless a factor is curved or changes sign.
    private int Panels => IsSmooth(Left) && IsSmooth(Right) ? 1 : CurvedPanels;

    public static UncertainNumber Of(UncertainNumber left, UncertainNumber right)
    {
        if (left is NumberSum { Terms.IsEmpty: true } plainLeft)
        {
            return plainLeft.Constant * right;
        }

        if (right is NumberSum { Terms.IsEmpty: true } plainRight)
        {
            return left * plainRight.Constant;
        }

        if (left.Size + right.Size > MaxSize)
        {
            throw new ArgumentException($"A product may hold at most {MaxSize} uncertain numbers.");
        }

        // The mean of a product is the product of the means only for independent factors.
        return left.RandomParts().Intersect(right.RandomParts()).FirstOrDefault() is { } shared
            ? throw new ArgumentException($"The random number {shared} is multiplied by itself.")
            : new NumberProduct(left, right);
    }

    public override string ToString() => $"{Bracketed(Left)} * {Bracketed(Right)}";

    internal override EndCuts CutsAt(double level, Func<RandomNumber, double>? outcome = null) =>
        Left.CutsAt(level, outcome).Times(Right.CutsAt(level, outcome));

    private static string Bracketed(UncertainNumber factor) => factor is NumberSum ? $"({factor})" : factor.ToString();

    private static bool IsSmooth(UncertainNumber factor) =>
        factor.HasStraightSides && factor.CutsAt(0) is var support && support.LowEnd.Low >= 0 && support.HighEnd.Low >= 0;

    private EndCuts Integrate()
    {
        var panels = Panels;
        var rule = new GaussLegendreRule(0, 1, GaussPoints);
        var total = default(EndCuts);
        for (var panel = 0; panel < panels; panel++)
        {
            var (from, to) = (Edge(panel), Edge(panel + 1));
            for (var point = 0; point < GaussPoints; point++)
            {
                var cuts = CutsAt(from + (rule.GetAbscissa(point) * (to - from)));
                total = total.Plus(cuts.Times(rule.GetWeight(point) * (to - from)));
            }
        }

        return total;

        // Panels narrow towards both ends, where the cuts of a curved number move infinitely fast.
        double Edge(int panel) => CurvedNumber.Side((double)panel / panels, 4);
    }
}
