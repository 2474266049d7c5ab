using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>An optimal answer of a relaxation that moves along a straight line while the quota runs from one value to another.</summary>
/// <param name="From">The least quota, which is finite.</param>
/// <param name="To">The greatest quota.</param>
/// <param name="Start">The follower's variables at <paramref name="From"/>.</param>
/// <param name="Slope">Their change for each unit of quota.</param>
/// <param name="Ties">Directions that cost the follower nothing; when there are none, the answer is its only best one.</param>
internal sealed record AnswerLine(double From, double To, double[] Start, double[] Slope, double[][] Ties)
{
    public bool IsPoint => Coincide(From, To);

    /// <summary>Whether two quotas differ by rounding only.</summary>
    public static bool Coincide(double first, double second) =>
        first == second
            || Math.Abs(first - second) <= Tolerances.SameBreakpoint * Math.Max(1, Math.Min(Math.Abs(first), Math.Abs(second)));

    public double ValueAt(int variable, double quota) => Start[variable] + (Slope[variable] * (quota - From));
}
