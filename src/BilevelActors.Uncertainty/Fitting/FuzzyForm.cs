namespace BilevelActors.Uncertainty.Fitting;

/// <summary>The shape to fit.</summary>
public enum FuzzyForm
{
    /// <summary>A side is curved only where that clearly predicts held-out observations better.</summary>
    Auto,

    /// <summary>Both sides are straight.</summary>
    Tri,

    /// <summary>Each side with enough observations takes its best exponent.</summary>
    Curved,
}
