using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Exact.ReactionCurves;

/// <summary>The range of each follower's quota. A follower that sees no variable gets the one quota zero.</summary>
internal static class QuotaRanges
{
    private const double FarBeyond = 100;

    /// <summary>From the variables' bounds alone, so that curves traced over them serve any rows of the leader's.</summary>
    public static CurveQuestion[] Declared(CrispModel model) =>
        Of(model, [.. model.Variables.Select(variable => (variable.Lower, variable.Upper))]);

    public static CurveQuestion[] Implied(CrispModel model) => Of(model, ImpliedBounds(model));

    /// <summary>Each variable's bounds, tightened by what each of the leader's rows implies given the others' bounds.</summary>
    public static (double Lower, double Upper)[] ImpliedBounds(CrispModel model)
    {
        var bounds = model.Variables.Select(variable => (variable.Lower, variable.Upper)).ToArray();
        foreach (var row in model.Leader.Rows)
        {
            Tighten(bounds, row.Terms, row.Upper);
            Tighten(bounds, row.Terms.Times(-1), -row.Lower);
        }

        return bounds;
    }

    /// <summary>
    /// Draws in the ends of a range where what it must hold reaches far beyond the implied range. A piece that is far longer than
    /// any usable quota acts as a big-M in the leader's choice.
    /// </summary>
    public static CurveQuestion Near(CurveQuestion implied, CurveQuestion range, (double Least, double Most) reach)
    {
        double Room(double end) =>
            double.IsFinite(implied.Upper - implied.Lower)
                ? Math.Max(0, implied.Upper - implied.Lower)
                : Math.Max(1, Math.Abs(end));

        var (below, above) = (Room(implied.Lower), Room(implied.Upper));
        return range with
        {
            Lower =
                reach.Least < implied.Lower - (FarBeyond * below) ? Math.Max(range.Lower, implied.Lower - below) : range.Lower,
            Upper = reach.Most > implied.Upper + (FarBeyond * above) ? Math.Min(range.Upper, implied.Upper + above) : range.Upper,
        };
    }

    private static CurveQuestion[] Of(CrispModel model, (double Lower, double Upper)[] bounds) =>
        [
            .. model.FollowerProblems.Select(follower =>
                follower.Seen is not [var quota] ? new CurveQuestion(0, 0, false)
                : model.Variables[quota].IsInteger
                    ? new(WholeQuota.AtLeast(bounds[quota].Lower), WholeQuota.AtMost(bounds[quota].Upper), true)
                : new(bounds[quota].Lower, bounds[quota].Upper, false)
            ),
        ];

    private static void Tighten((double Lower, double Upper)[] bounds, ImmutableArray<Term> terms, double limit)
    {
        var least = terms
            .Select(term => term.Coefficient * (term.Coefficient > 0 ? bounds[term.Variable].Lower : bounds[term.Variable].Upper))
            .ToArray();
        var (finite, endless) = (least.Where(double.IsFinite).Sum(), least.Count(double.IsInfinity));

        // Where far bounds cancel, their rounding could cut off plans.
        var error = Tolerances.SumRounding * least.Where(double.IsFinite).Sum(Math.Abs);
        limit += error > Tolerances.TightFeasibility * Math.Max(1, Math.Abs(limit)) ? error : 0;
        for (var index = 0; double.IsFinite(limit) && index < terms.Length; index++)
        {
            if (endless == (double.IsFinite(least[index]) ? 0 : 1))
            {
                var (variable, coefficient) = terms[index];
                var implied = (limit - finite + (double.IsFinite(least[index]) ? least[index] : 0)) / coefficient;

                // Bounds that rounding would cross are left to meet; the row itself still holds the plan.
                var (lower, upper) = bounds[variable];
                bounds[variable] =
                    coefficient > 0
                        ? (lower, Math.Min(upper, Math.Max(lower, implied)))
                        : (Math.Max(lower, Math.Min(upper, implied)), upper);
            }
        }
    }
}
