using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Leader;

/// <summary>The one definition of the gap: relative to the plan's value, and absolute where that is below 1.</summary>
internal static class RelativeGap
{
    public static double Between(double value, double bound) => Math.Abs(value - bound) / Math.Max(1, Math.Abs(value));

    /// <summary>Whether a value is proved by a bound. No gap is asked to be finer than the linear solvers' own tolerance.</summary>
    public static bool IsClosed(double value, double bound, double gap) =>
        Between(value, bound) <= Math.Max(gap, Tolerances.FinestGap) * (1 + Tolerances.GapOvershoot);

    /// <summary>The distance from <paramref name="value"/> that a gap allows.</summary>
    public static double Allowance(double value, double gap) => gap * Math.Max(1, Math.Abs(value));
}
