using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>One attempt at a follower's curve, in one kind of arithmetic.</summary>
internal sealed class CurveSweep<T>(FollowerProblem problem, CurveQuestion range, WorkBudget budget)
    where T : struct, IScalar<T>
{
    /// <summary>Null when the arithmetic has lost its accuracy, or the budget has run out.</summary>
    public ReactionCurve? Run()
    {
        // A sweep needs a start that is not far out, so a range with no such lower end is swept both ways from one quota.
        var anchor = range.Lower >= -Tolerances.TracedSpread ? range.Lower : Math.Min(0, range.Upper);
        List<(int Sign, double End)> sweeps = anchor > range.Lower ? [(-1, -range.Lower)] : [];
        sweeps.AddRange(anchor < range.Upper || sweeps.Count == 0 ? [(1, range.Upper)] : []);
        var parametric = new ParametricProblem(problem.Variables, problem.Rows, problem.Objectives);
        try
        {
            var pieces = new List<CurvePiece>();
            foreach (var (sign, end) in sweeps)
            {
                if (ParametricTableau<T>.Start(parametric, sign, budget) is not { } root)
                {
                    return new([], CurveShortfall.Unbounded);
                }

                var search = new PatternSearch<T>(parametric, range.IsInteger, budget);
                foreach (var (line, best) in search.Run(root, T.From(sign * anchor), T.From(end)))
                {
                    var stretch = range.IsInteger ? WholeQuota.Within(best) : best;
                    pieces.AddRange(stretch.From <= stretch.To ? PiecesOf(line, stretch, sign, problem) : []);
                }
            }

            return new(WithoutRepeatedPoints(pieces));
        }
        catch (IntricateCurveException)
        {
            return new([], CurveShortfall.TooIntricate);
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    private static double[] InDoubles(T[] vector) => Array.ConvertAll(vector, entry => entry.ToDouble());

    /// <summary>Drops each piece that is a single point and also a usable corner of another piece.</summary>
    private static CurvePiece[] WithoutRepeatedPoints(List<CurvePiece> pieces)
    {
        static bool IsPoint(CurvePiece piece) => piece is { Corners.Length: 1, Rays.Length: 0 };

        static bool Holds(CurvePiece piece, double[] point) =>
            (point[^1] >= piece.Lower || Breakpoint.Coincide(point[^1], piece.Lower))
            && (point[^1] <= piece.Upper || Breakpoint.Coincide(point[^1], piece.Upper))
            && Array.Exists(piece.Corners, corner => corner.Zip(point, Breakpoint.Coincide).All(same => same));

        var kept = pieces.FindAll(piece => !IsPoint(piece));
        foreach (var point in pieces.Where(IsPoint))
        {
            kept.AddRange(kept.Exists(piece => Holds(piece, point.Corners[0])) ? [] : [point]);
        }

        return [.. kept.OrderBy(piece => piece.Lower).ThenBy(piece => piece.Upper)];
    }

    /// <summary>A variable in which a piece reaches far out on both sides of zero; -1 if there is none.</summary>
    private static int StraddlingIn(CurvePiece piece)
    {
        bool IsFar(int variable, int side) =>
            Array.Exists(piece.Corners, each => side * each[variable] > Tolerances.TracedSpread);
        bool Reaches(int variable, int side) =>
            IsFar(variable, side) || Array.Exists(piece.Rays, ray => side * ray[variable] > 0);
        return Enumerable.Range(0, piece.Corners[0].Length - 1).FirstOrDefault(
            variable => (IsFar(variable, 1) && Reaches(variable, -1)) || (IsFar(variable, -1) && Reaches(variable, 1)), -1);
    }

    /// <summary>A point between far corners would have only their digits, so a tie is split at zero for near ones.</summary>
    private CurvePiece[] PiecesOf(SolutionLine<T> line, Stretch<T> stretch, int sign, FollowerProblem region)
    {
        var piece = PieceOf(line, stretch, sign, region);
        if (line.Ties.Length == 0 || StraddlingIn(piece) is not (>= 0 and var variable))
        {
            return [piece];
        }

        CurvePiece[] Within(CrispVariable half) =>
            PiecesOf(line, stretch, sign, region with { Variables = region.Variables.SetItem(variable, half) });
        var whole = region.Variables[variable];
        return [.. Within(whole with { Upper = 0 }), .. Within(whole with { Lower = 0 })];
    }

    private CurvePiece PieceOf(SolutionLine<T> line, Stretch<T> stretch, int sign, FollowerProblem region)
    {
        T[] At(T quota) => [.. line.Start.Select((_, variable) => line.ValueAt(variable, quota)), sign * quota];
        T[] along = [.. line.Slope.Select((slope, variable) => problem.Variables[variable].IsInteger ? default : slope), sign];
        var (start, length) = (Tidied(At(stretch.From)), stretch.To - stretch.From);
        var (corners, rays) =
            line.Ties.Length > 0 ? TiedFace<T>.Of(region, start, along, length, line.Ties)
            : !length.IsFinite ? ([start], [along])
            : length > 0 ? ([start, At(stretch.To)], [])
            : ((T[][])[start], (T[][])[]);
        if (corners.Length == 0 || (!T.IsExact && !Array.TrueForAll(corners, IsFeasible)))
        {
            throw new NumericalTroubleException();
        }

        // A stretch shorter than its margins keeps the point that is farthest from its jumps.
        var (from, to) = (stretch.From.ToDouble(), stretch.To.ToDouble());
        var shrink = Math.Min(1, (to - from) / (stretch.FromMargin + stretch.ToMargin + double.Epsilon));
        var least = from + (shrink * stretch.FromMargin);
        var most = length.IsFinite ? Math.Max(least, to - (shrink * stretch.ToMargin)) : to;
        return new(
            Array.ConvertAll(corners, corner => InDoubles(Tidied(corner))),
            Array.ConvertAll(rays, InDoubles),
            sign > 0 ? least : -most,
            sign > 0 ? most : -least);
    }

    private bool IsFeasible(T[] corner) =>
        PlanVerifier.Breaches(problem.Variables, problem.Rows, InDoubles(corner), Tolerances.CornerFeasibility).IsEmpty;

    /// <summary>Removes rounding error in place: integers become whole, and a value next to a bound moves onto it.</summary>
    private T[] Tidied(T[] corner)
    {
        var snap = T.Allowance(Tolerances.BoundSnap, 1);
        for (var index = 0; !T.IsExact && index < problem.Variables.Length; index++)
        {
            var (variable, value) = (problem.Variables[index], corner[index]);
            var (lower, upper) = (T.From(variable.Lower), T.From(variable.Upper));
            corner[index] =
                variable.IsInteger ? value.Round()
                : value - lower <= snap ? lower
                : upper - value <= snap ? upper
                : value;
        }

        return corner;
    }
}
