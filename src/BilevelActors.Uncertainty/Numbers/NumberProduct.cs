namespace BilevelActors.Uncertainty;

/// <summary>The product of two numbers, cut by cut.</summary>
internal sealed class NumberProduct : UncertainNumber
{
    /// <summary>The most simple numbers that one product or interval may be made of.</summary>
    public const int MaxSize = 256;

    private const int CurvedPanels = 8;

    private readonly Lazy<EndCuts> expectedCuts;

    private NumberProduct(UncertainNumber left, UncertainNumber right)
    {
        (Left, Right, Size) = (left, right, left.Size + right.Size);
        var kinds = left.Kinds | right.Kinds;
        Kinds = (kinds & NumberKinds.AnyRandom) == 0 ? kinds : kinds | NumberKinds.RandomProduct;
        expectedCuts = new(() => CutIntegral.Of(this, HasParabolicSides ? 1 : CurvedPanels));
    }

    public UncertainNumber Left { get; }

    public UncertainNumber Right { get; }

    /// <summary>About how many cuts it takes to find the expected interval.</summary>
    public int IntegrationPoints => HasParabolicSides ? 5 : 1000;

    internal override NumberKinds Kinds { get; }

    internal override long Size { get; }

    internal override EndCuts ExpectedCuts => expectedCuts.Value;

    internal override IEnumerable<UncertainNumber> Parts => [Left, Right];

    internal override bool HasStraightSides => (Kinds & (NumberKinds.Fuzzy | NumberKinds.FuzzyRandom)) == 0;

    private bool HasParabolicSides => IsSmooth(Left) && IsSmooth(Right);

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
}
