using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>Traces all best answers of a follower over a range of the one leader variable that it sees.</summary>
internal static class CurveTracer
{
    /// <summary>The most cells of a dense tableau.</summary>
    private const long LargestTableau = 250_000;

    public static bool Fits(FollowerProblem problem) => (long)problem.Rows.Length * problem.Variables.Length <= LargestTableau;

    public static ReactionCurve Trace(FollowerProblem problem, CurveQuestion range, CancellationToken cancellation)
    {
        if (
            range.Lower > range.Upper
            || new LinearProblem(problem.Variables, problem.Rows, CrispObjective.None).WithWholeBounds().HasCrossedLimits
        )
        {
            return new([]);
        }

        // A sweep needs a finite start, so a range with no lower end is swept both ways from one quota.
        var anchor = double.IsFinite(range.Lower) ? range.Lower : Math.Min(0, range.Upper);
        List<(double Sign, double End)> sweeps = anchor > range.Lower ? [(-1, -range.Lower)] : [];
        sweeps.AddRange(anchor < range.Upper || sweeps.Count == 0 ? [(1, range.Upper)] : []);
        try
        {
            var pieces = new List<CurvePiece>();
            foreach (var (sign, end) in sweeps)
            {
                if (ParametricTableau.Start(new(problem.Variables, problem.Rows, problem.Objectives), sign) is not { } root)
                {
                    return new([], CurveShortfall.Unbounded);
                }

                foreach (
                    var (line, best) in new PatternSearch(problem, range.IsInteger).Run(root, sign * anchor, end, cancellation)
                )
                {
                    pieces.AddRange(
                        PieceOf(problem, line, range.IsInteger ? WholeQuota.Within(best) : best, sign) is { } piece ? [piece] : []
                    );
                }
            }

            return new(WithoutRepeatedPoints(pieces));
        }
        catch (Exception exception) when (exception is IntricateCurveException or NumericalTroubleException)
        {
            return new([], CurveShortfall.TooIntricate);
        }
    }

    private static CurvePiece? PieceOf(FollowerProblem problem, SolutionLine line, Stretch stretch, double sign)
    {
        if (stretch.From > stretch.To)
        {
            return null;
        }

        // A stretch shorter than its margins keeps the point that is farthest from its jumps.
        var length = stretch.To - stretch.From;
        var shrink = Math.Min(1, length / (stretch.FromMargin + stretch.ToMargin + double.Epsilon));
        var least = stretch.From + (shrink * stretch.FromMargin);
        var most = double.IsFinite(length) ? Math.Max(least, stretch.To - (shrink * stretch.ToMargin)) : stretch.To;

        double[] At(double quota) => [.. line.Start.Select((_, variable) => line.ValueAt(variable, quota)), sign * quota];
        double[] along = [.. line.Slope.Select((slope, variable) => problem.Variables[variable].IsInteger ? 0 : slope), sign];
        var start = Tidied(problem, At(stretch.From));
        var (corners, rays) =
            line.Ties.Length > 0 ? TiedFace.Of(problem, start, along, length, line.Ties)
            : double.IsInfinity(length) ? ([start], [along])
            : length > 0 ? ([start, At(stretch.To)], [])
            : ((double[][])[start], (double[][])[]);
        if (
            corners.Length == 0
            || corners.Any(corner =>
                !PlanVerifier.Breaches(problem.Variables, problem.Rows, corner, Tolerances.CornerFeasibility).IsEmpty)
        )
        {
            throw new IntricateCurveException();
        }

        corners = Array.ConvertAll(corners, corner => Tidied(problem, corner));
        return sign > 0 ? new(corners, rays, least, most) : new(corners, rays, -most, -least);
    }

    /// <summary>Removes rounding error in place: integers become whole, and a value next to a bound moves onto it.</summary>
    private static double[] Tidied(FollowerProblem problem, double[] corner)
    {
        for (var index = 0; index < problem.Variables.Length; index++)
        {
            var (variable, value) = (problem.Variables[index], corner[index]);
            corner[index] =
                variable.IsInteger ? Math.Round(value)
                : value - variable.Lower <= Tolerances.BoundSnap ? variable.Lower
                : variable.Upper - value <= Tolerances.BoundSnap ? variable.Upper
                : value;
        }

        return corner;
    }

    /// <summary>Drops each piece that is a single point and also a usable corner of another piece.</summary>
    private static CurvePiece[] WithoutRepeatedPoints(List<CurvePiece> pieces)
    {
        static bool IsPoint(CurvePiece piece) => piece is { Corners.Length: 1, Rays.Length: 0 };

        static bool Holds(CurvePiece piece, double[] point) =>
            (point[^1] >= piece.Lower || SolutionLine.Coincide(point[^1], piece.Lower))
            && (point[^1] <= piece.Upper || SolutionLine.Coincide(point[^1], piece.Upper))
            && Array.Exists(piece.Corners, corner => corner.Zip(point, SolutionLine.Coincide).All(same => same));

        var kept = pieces.FindAll(piece => !IsPoint(piece));
        foreach (var point in pieces.Where(IsPoint))
        {
            kept.AddRange(kept.Exists(piece => Holds(piece, point.Corners[0])) ? [] : [point]);
        }

        return [.. kept.OrderBy(piece => piece.Lower).ThenBy(piece => piece.Upper)];
    }
}
