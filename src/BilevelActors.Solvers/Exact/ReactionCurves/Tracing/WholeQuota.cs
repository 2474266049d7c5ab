using BilevelActors.Numerics.Parametric;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>Rounds the ends of a range inward for an integer quota, forgiving rounding errors.</summary>
internal static class WholeQuota
{
    public static double AtLeast(double quota) =>
        SolutionLine.Coincide(quota, Math.Round(quota)) ? Math.Round(quota) : Math.Ceiling(quota);

    public static double AtMost(double quota) => -AtLeast(-quota);

    /// <summary>The whole quotas of a stretch as a closed one, which is crossed when there are none.</summary>
    public static Stretch Within(Stretch stretch) =>
        new(
            stretch.FromMargin > 0 ? AtMost(stretch.From) + 1 : AtLeast(stretch.From),
            stretch.ToMargin > 0 ? AtLeast(stretch.To) - 1 : AtMost(stretch.To)
        );
}
