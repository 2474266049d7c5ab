namespace BilevelActors.Uncertainty;

/// <summary>The sorts of uncertainty that a number holds.</summary>
[Flags]
internal enum NumberKinds
{
    Plain = 0,
    Fuzzy = 1,
    Random = 2,
    FuzzyRandom = 4,
    Interval = 8,

    /// <summary>A product with a random factor: its mean is known, its quantiles are not.</summary>
    RandomProduct = 16,

    AnyRandom = Random | FuzzyRandom | RandomProduct,
}
