using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves;

/// <summary>Every follower's curve, and the range of its quota that the leader chooses from.</summary>
internal sealed record QuotaCurves(ReactionCurve[] Curves, CurveQuestion[] Ranges)
{
    /// <summary>
    /// Traces over the declared ranges where it can, so that the kept curves serve other rows of the leader's too.
    /// </summary>
    public static QuotaCurves Of(CrispModel model, SolveContext context)
    {
        ReactionCurve[] Over(CurveQuestion[] ranges) => context.Curves.Get([.. model.FollowerProblems.Zip(ranges)], context);

        // An integer with no bound may change at every step of an endless quota, so the leader's rows are asked for an end.
        var implied = QuotaRanges.Implied(model);
        var ranges = QuotaRanges
            .Declared(model)
            .Select(
                (range, follower) =>
                    model
                        .FollowerProblems[follower]
                        .Variables.Any(own => own.IsInteger && double.IsInfinity(own.Upper - own.Lower))
                        ? implied[follower]
                        : QuotaRanges.Near(implied[follower], range, FiniteEnds(range))
            )
            .ToArray();
        var curves = Over(ranges);
        if (Array.Exists(curves, curve => curve.Shortfall == CurveShortfall.TooIntricate))
        {
            ranges =
            [
                .. ranges.Select(
                    (range, follower) => curves[follower].Shortfall == CurveShortfall.TooIntricate ? implied[follower] : range
                ),
            ];
            curves = Over(ranges);
        }

        return new(
            curves,
            [.. ranges.Select((range, follower) => QuotaRanges.Near(implied[follower], range, SpanOf(curves[follower])))]
        );
    }

    /// <summary>Null unless the model's stages are solved by reaction curves, and every follower has one.</summary>
    public static QuotaCurves? IfTraced(CrispModel model, SolveContext context)
    {
        try
        {
            return ExactMethods.For(model, context.Options.Method).FirstOrDefault() is ReactionCurveMethod
                && Of(model, context) is var traced
                && Array.TrueForAll(traced.Curves, curve => curve is { Pieces: not [], Shortfall: CurveShortfall.None })
                    ? traced
                    : null;
        }
        catch (Exception fault) when (fault is NumericalTroubleException
            || (fault is OperationCanceledException && context.Stop.IsCancellationRequested))
        {
            return null;
        }
    }

    private static (double Least, double Most) FiniteEnds(CurveQuestion range) =>
        (
            double.IsFinite(range.Lower) ? range.Lower : double.PositiveInfinity,
            double.IsFinite(range.Upper) ? range.Upper : double.NegativeInfinity
        );

    private static (double Least, double Most) SpanOf(ReactionCurve curve)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var piece in curve.Pieces)
        {
            var span = piece.QuotaSpan();
            (least, most) = (Math.Min(least, span.Least), Math.Max(most, span.Most));
        }

        return (least, most);
    }
}
