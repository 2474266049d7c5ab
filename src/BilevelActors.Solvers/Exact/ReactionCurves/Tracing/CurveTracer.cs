using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>
/// Traces all best answers of a follower over a range of the one leader variable that it sees. Rationals take over where floating
/// point fails its checks, or has numbers too far apart to be believed.
/// </summary>
internal static class CurveTracer
{
    /// <summary>The most cells of a dense tableau.</summary>
    private const long LargestTableau = 250_000;

    public static bool Fits(FollowerProblem problem) =>
        problem.Seen.Length <= 1 && (long)problem.Rows.Length * problem.Variables.Length <= LargestTableau;

    public static ReactionCurve Trace(FollowerProblem problem, CurveQuestion range, CancellationToken cancellation)
    {
        if (!Fits(problem))
        {
            return new([], CurveShortfall.TooIntricate);
        }

        if (
            range.Lower > range.Upper
            || new LinearProblem(problem.Variables, problem.Rows, CrispObjective.None).WithWholeBounds().HasCrossedLimits
        )
        {
            return new([]);
        }

        var spread = NumberSpread.Of([.. problem.Variables, new("", range.Lower, range.Upper)], problem.Rows, problem.Objectives);
        var inDoubles = spread <= Tolerances.TracedSpread
            ? new CurveSweep<Floating>(problem, range, new(long.MaxValue, cancellation)).Run()
            : null;

        // A curve with no piece makes the whole model infeasible, so it too is traced again.
        if (inDoubles is { Pieces: not [] } or { Shortfall: CurveShortfall.TooIntricate })
        {
            return inDoubles;
        }

        var budget = new WorkBudget(RationalSolver.UsualBudget, cancellation);
        var exact = problem.MayHideTies()
            ? new CurveSweep<RoundedRational>(problem, range, budget).Run()
            : new CurveSweep<Rational>(problem, range, budget).Run();
        return exact ?? new([], CurveShortfall.TooIntricate);
    }
}
