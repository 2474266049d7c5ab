using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics;

/// <summary>The bounds of an integer variable as every engine reads them.</summary>
internal static class WholeBounds
{
    /// <summary>An integer with its bounds moved inward to whole numbers. Any other variable stays as it is.</summary>
    public static CrispVariable WithWholeBounds(this CrispVariable variable) => variable.IsInteger
        ? variable with
        {
            Lower = Math.Ceiling(variable.Lower - Tolerances.Integrality),
            Upper = Math.Floor(variable.Upper + Tolerances.Integrality),
        }
        : variable;
}
