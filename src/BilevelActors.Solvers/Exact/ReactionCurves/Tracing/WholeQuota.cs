using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>Rounds the ends of a range inward for an integer quota, forgiving rounding errors.</summary>
internal static class WholeQuota
{
    public static double AtLeast(double quota) => AtLeast(new Floating(quota)).ToDouble();

    public static double AtMost(double quota) => -AtLeast(-quota);

    public static T AtLeast<T>(T quota)
        where T : struct, IScalar<T> => Breakpoint.Coincide(quota, quota.Round()) ? quota.Round() : -(-quota).Floor();

    public static T AtMost<T>(T quota)
        where T : struct, IScalar<T> => -AtLeast(-quota);

    /// <summary>The whole quotas of a stretch as a closed one, which is crossed when there are none.</summary>
    public static Stretch<T> Within<T>(Stretch<T> stretch)
        where T : struct, IScalar<T> =>
        new(
            stretch.FromMargin > 0 ? AtMost(stretch.From) + 1 : AtLeast(stretch.From),
            stretch.ToMargin > 0 ? AtLeast(stretch.To) - 1 : AtMost(stretch.To)
        );
}
