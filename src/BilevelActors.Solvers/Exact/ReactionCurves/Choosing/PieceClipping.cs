using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Cuts a piece down to its part within linear limits. A segment stays a segment; a wider piece may gain spare corners.
/// </summary>
internal static class PieceClipping
{
    /// <summary>Null when nothing is left.</summary>
    public static CurvePiece? Within(this CurvePiece piece, ImmutableArray<Term> terms, double lower, double upper) =>
        piece.OnSide(terms, lower, 1)?.OnSide(terms, upper, -1);

    public static CurvePiece? WithQuotaIn(this CurvePiece piece, double lower, double upper)
    {
        var (least, most) = piece.QuotaSpan();
        return lower <= least && most <= upper ? piece : piece.Within([new(piece.Corners[0].Length - 1, 1)], lower, upper);
    }

    /// <summary>The same piece with spare corners wherever a line between two of its corners meets a kink of a cost.</summary>
    /// <remarks>
    /// On a segment of whole quotas, the two on either side of a kink take its place. Prices then pick quotas that can be given.
    /// </remarks>
    public static CurvePiece WithKinksOf(this CurvePiece piece, ConvexCost[] costs, bool quotaIsInteger)
    {
        List<double[]>? corners = null;
        var snaps = quotaIsInteger && piece.Corners is [var one, var other] && one[^1] != other[^1];
        foreach (var cost in costs)
        {
            for (var first = 0; first < piece.Corners.Length; first++)
            {
                foreach (var to in piece.Corners.AsSpan(first + 1))
                {
                    var from = piece.Corners[first];
                    var (start, end) = (cost.Quantity.ValueAt(from), cost.Quantity.ValueAt(to));
                    for (var line = 0; line < cost.Lines.Length - 1; line++)
                    {
                        var step = (cost.KinkAfter(line) - start) / (end - start);
                        if (step is > Tolerances.Cancellation and < 1 - Tolerances.Cancellation)
                        {
                            corners ??= [.. piece.Corners];
                            corners.AddRange(snaps ? WholeAround(from, to, step, corners) : [Between(from, to, step)]);
                        }
                    }
                }
            }
        }

        return corners is null ? piece : piece with { Corners = [.. corners] };
    }

    public static (double Least, double Most) QuotaSpan(this CurvePiece piece)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var corner in piece.Corners)
        {
            (least, most) = (Math.Min(least, corner[^1]), Math.Max(most, corner[^1]));
        }

        foreach (var ray in piece.Rays)
        {
            (least, most) = (ray[^1] < 0 ? double.NegativeInfinity : least, ray[^1] > 0 ? double.PositiveInfinity : most);
        }

        return (least, most);
    }

    private static List<double[]> WholeAround(double[] from, double[] to, double step, List<double[]> known)
    {
        var (points, length) = (new List<double[]>(2), to[^1] - from[^1]);
        var below = Math.Floor(from[^1] + (step * length));
        foreach (var quota in (ReadOnlySpan<double>)[below, below + 1])
        {
            if ((quota - from[^1]) / length is > Tolerances.Cancellation and < 1 - Tolerances.Cancellation and var at
                && !known.Exists(corner => corner[^1] == quota))
            {
                points.Add(Between(from, to, at));
                points[^1][^1] = quota;
            }
        }

        return points;
    }

    private static CurvePiece? OnSide(this CurvePiece piece, ImmutableArray<Term> terms, double limit, double side)
    {
        if (double.IsInfinity(limit))
        {
            return piece;
        }

        // Nearly every piece is a point or a segment, and a round among many followers cuts a million of them.
        if (piece is { Corners.Length: <= 2, Rays: [] })
        {
            return piece.SegmentOnSide(terms, limit, side);
        }

        List<(double[] Point, double Weight, double Slack)> generators =
        [
            .. piece.Corners.Select(corner => (corner, 1.0, side * Excess(terms, corner, limit))),
            .. piece.Rays.Select(ray => (ray, 0.0, side * Excess(terms, ray, 0))),
        ];
        if (!generators.Exists(generator => generator.Slack < 0))
        {
            return piece;
        }

        var kept = generators.FindAll(generator => generator.Slack >= 0);
        foreach (var inside in generators.Where(generator => generator.Slack > 0))
        {
            foreach (var outside in generators.Where(generator => generator.Slack < 0))
            {
                // Measuring from the nearer corner keeps a far one's rounding out of the crossing.
                var (from, to) =
                    (inside.Weight == outside.Weight ? inside.Slack <= -outside.Slack : inside.Weight > outside.Weight)
                        ? (inside, outside)
                        : (outside, inside);
                var step = from.Weight == to.Weight ? from.Slack / (from.Slack - to.Slack) : -from.Slack / to.Slack;
                var crossing = from
                    .Point.Zip(to.Point, (start, end) => start + (step * (from.Weight == to.Weight ? end - start : end)))
                    .ToArray();
                if (terms is [var only])
                {
                    crossing[only.Variable] = from.Weight * limit / only.Coefficient;
                }

                kept.Add((crossing, from.Weight, 0));
            }
        }

        double[][] Of(double weight) =>
            [.. kept.Where(generator => generator.Weight == weight).Select(generator => generator.Point)];
        return Of(1) is { Length: > 0 } corners ? piece with { Corners = corners, Rays = Of(0) } : null;
    }

    private static CurvePiece? SegmentOnSide(this CurvePiece piece, ImmutableArray<Term> terms, double limit, double side)
    {
        var (inside, outside) = (piece.Corners[0], piece.Corners[^1]);
        var (slack, deficit) = (side * Excess(terms, inside, limit), side * Excess(terms, outside, limit));
        if (slack < deficit)
        {
            (inside, outside, slack, deficit) = (outside, inside, deficit, slack);
        }

        if (deficit >= 0 || slack <= 0)
        {
            return deficit >= 0 ? piece : slack == 0 ? piece with { Corners = [inside] } : null;
        }

        var crossing = slack <= -deficit
            ? Between(inside, outside, slack / (slack - deficit))
            : Between(outside, inside, deficit / (deficit - slack));
        if (terms is [var only])
        {
            crossing[only.Variable] = limit / only.Coefficient;
        }

        return piece with { Corners = [inside, crossing] };
    }

    public static double[] Between(double[] from, double[] to, double step)
    {
        var point = new double[from.Length];
        for (var entry = 0; entry < point.Length; entry++)
        {
            point[entry] = from[entry] + (step * (to[entry] - from[entry]));
        }

        return point;
    }

    private static double Excess(ImmutableArray<Term> terms, double[] point, double limit)
    {
        var (excess, size) = (-limit, Math.Abs(limit));
        foreach (var (entry, coefficient) in terms)
        {
            excess += coefficient * point[entry];
            size += Math.Abs(coefficient) * Math.Max(Tolerances.SmallestCoordinate, Math.Abs(point[entry]));
        }

        return Math.Abs(excess) <= Tolerances.Cancellation * size ? 0 : excess;
    }
}
