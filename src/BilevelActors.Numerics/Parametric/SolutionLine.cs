namespace BilevelActors.Numerics.Parametric;

/// <summary>
/// An optimal solution of a relaxation that moves along a straight line while the parameter runs from one value to another.
/// </summary>
/// <param name="From">The least parameter, which is finite.</param>
/// <param name="To">The greatest parameter.</param>
/// <param name="Start">The variables at <paramref name="From"/>.</param>
/// <param name="Slope">Their change for each unit of the parameter.</param>
/// <param name="Ties">Directions that cost nothing; when there are none, the solution is its only best one.</param>
internal sealed record SolutionLine(double From, double To, double[] Start, double[] Slope, double[][] Ties)
{
    public bool IsPoint => Coincide(From, To);

    /// <summary>Whether two values of the parameter differ by rounding only.</summary>
    public static bool Coincide(double first, double second) =>
        first == second
            || Math.Abs(first - second) <= Tolerances.SameBreakpoint * Math.Max(1, Math.Min(Math.Abs(first), Math.Abs(second)));

    public double ValueAt(int variable, double parameter) => Start[variable] + (Slope[variable] * (parameter - From));
}
