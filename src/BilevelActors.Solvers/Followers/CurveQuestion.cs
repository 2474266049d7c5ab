namespace BilevelActors.Solvers.Followers;

/// <summary>
/// Trace your best answers over this range of the one leader variable you see. The reply is a <see cref="ReactionCurve"/>.
/// </summary>
internal sealed record CurveQuestion(double Lower, double Upper, bool IsInteger) : FollowerQuestion;

/// <summary>All best answers of a follower, as a union of convex pieces.</summary>
/// <param name="Pieces">The pieces. None at all means that no quota in the range has a best answer.</param>
/// <param name="Shortfall">Why the curve is missing or empty, where that needs saying.</param>
internal sealed record ReactionCurve(CurvePiece[] Pieces, CurveShortfall Shortfall = CurveShortfall.None) : FollowerReply;

/// <summary>
/// Best answers that share one integer pattern: the convex hull of the corners plus the cone of the rays. A corner or ray
/// lists the follower's variables and then the quota. Without ties a piece is a point, a segment or a half-line.
/// </summary>
/// <param name="Corners">At least one corner.</param>
/// <param name="Rays">Directions in which the piece has no end.</param>
/// <param name="Lower">The least usable quota: above every corner's where the follower leaves the piece at a jump.</param>
/// <param name="Upper">The greatest quota that may be used, likewise.</param>
internal sealed record CurvePiece(double[][] Corners, double[][] Rays, double Lower, double Upper);

/// <summary>Why a curve has no pieces although the follower has feasible answers.</summary>
internal enum CurveShortfall
{
    None,

    /// <summary>The follower can improve without limit, so it has no best answer.</summary>
    Unbounded,

    /// <summary>The curve has too many pieces, ties or rows, or the follower sees several variables.</summary>
    TooIntricate,
}
