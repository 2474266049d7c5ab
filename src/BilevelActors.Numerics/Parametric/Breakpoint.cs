namespace BilevelActors.Numerics.Parametric;

/// <summary>Compares values of the parameter.</summary>
internal static class Breakpoint
{
    /// <summary>Whether two values differ by rounding only.</summary>
    public static bool Coincide<T>(T first, T second)
        where T : struct, IScalar<T> =>
        first == second
        || (!T.IsExact && T.Magnitude(first - second)
            <= T.Allowance(Tolerances.SameBreakpoint, T.Max(1, T.Min(T.Magnitude(first), T.Magnitude(second)))));

    public static bool Coincide(double first, double second) => Coincide<Floating>(new(first), new(second));
}
