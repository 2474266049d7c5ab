using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Exact.ReactionCurves;

/// <summary>
/// For followers that each see one leader variable. Every follower traces its best answers as pieces of a curve, and the
/// leader chooses a piece and a point on it for each.
/// </summary>
internal sealed class ReactionCurveMethod : IExactMethod
{
    /// <summary>With more followers than this, the leader's rows are priced and ties are only polished.</summary>
    private const int ManyFollowers = 40;
    private const double CautionGrowth = 10;
    private const double MostCaution = 1000;

    public string Name => "reaction-curves";

    /// <summary>Every follower's curve over its quota's range, from the kept curves where they serve.</summary>
    public static (ReactionCurve[] Curves, CurveQuestion[] Ranges) Trace(CrispModel model, SolveContext context)
    {
        ReactionCurve[] Over(CurveQuestion[] ranges) => context.Curves.Get([.. model.FollowerProblems.Zip(ranges)], context);

        // An integer with no bound may change at every step of an endless quota, so the leader's rows are asked for an end.
        var ranges = QuotaRanges.Declared(model);
        var implied = new Lazy<CurveQuestion[]>(() => QuotaRanges.Implied(model));
        ranges = [.. ranges.Select((range, follower) =>
            model.FollowerProblems[follower].Variables.Any(own => own.IsInteger && double.IsInfinity(own.Upper - own.Lower)) ? implied.Value[follower] : range)];
        var curves = Over(ranges);
        if (Array.Exists(curves, curve => curve.Shortfall == CurveShortfall.TooIntricate))
        {
            curves = Over([.. ranges.Select((range, follower) => curves[follower].Shortfall == CurveShortfall.TooIntricate ? implied.Value[follower] : range)]);
        }

        var isEndless = Array.Exists(curves, curve => Array.Exists(curve.Pieces, piece => piece.Rays.Length > 0));
        return (curves, isEndless || implied.IsValueCreated ? implied.Value : ranges);
    }

    public string? Objection(CrispModel model) =>
        model.FollowerProblems.FirstOrDefault(follower => follower.Seen.Length > 1 || !CurveTracer.Fits(follower)) switch
        {
            null => model.Followers.IsEmpty ? "The model has no follower." : null,
            { Seen: [var first, var second, ..] } follower =>
                $"{follower.Name} sees more than one leader variable: {model.Variables[first].Name} and {model.Variables[second].Name}.",
            var follower => $"{follower.Name} has too many rows and variables for its curve to be traced.",
        };

    public StageOutcome? Optimize(Stage stage, SolveContext context)
    {
        var (model, objective) = (stage.Model, stage.Objective);
        var (curves, ranges) = Trace(model, context);
        if (Array.Exists(curves, curve => curve is { Pieces: [], Shortfall: not CurveShortfall.TooIntricate })
            || Array.Exists(ranges, range => range.Lower > range.Upper))
        {
            return new(SolveStatus.Infeasible);
        }

        if (Array.Exists(curves, curve => curve.Shortfall == CurveShortfall.TooIntricate))
        {
            return null;
        }

        for (var caution = 1.0; ; caution *= CautionGrowth)
        {
            var problem = new ChoiceProblem(model, objective.AsCost(), curves, ranges) { Caution = caution };
            var (choice, atJumpOf) = Choose(problem, stage, context);
            if (caution >= MostCaution || context.Stop.IsCancellationRequested || !IsTooNearAJump(model, problem, choice, context))
            {
                var bound = double.IsFinite(choice.Bound) ? objective.Sign * choice.Bound : (double?)null;
                return new(choice.Status, choice.Picks is null ? null : problem.PlanOf(choice), bound)
                {
                    Notes = atJumpOf is { } follower ? [NotAttained(objective, model.Followers[follower])] : [],
                };
            }
        }
    }

    private static (Choice Choice, int? AtJumpOf) Choose(ChoiceProblem problem, Stage stage, SolveContext context)
    {
        var (objective, isLarge) = (stage.Objective, stage.Model.Followers.Length > ManyFollowers);
        if (isLarge && stage is { IsTieBreak: true, Start: { } start })
        {
            return (Polish.Of(problem, start, stage.Gap, context.Stop), null);
        }

        void Report(Choice state) => context.Report(objective, state.Picks is null ? null : objective.Sign * state.Cost, objective.Sign * state.Bound);

        context.Report(objective, null, null);
        var best = new Chooser(problem, isLarge, stage.IsTieBreak, Report, context.Stop).Best(stage.Gap);
        Report(best.Choice);
        return best;
    }

    /// <summary>Where a quota has a very small coefficient, another solver cannot tell the usual margin from the jump itself.</summary>
    private static bool IsTooNearAJump(CrispModel model, ChoiceProblem problem, Choice choice, SolveContext context)
    {
        List<Enquiry> audits =
        [
            .. (choice.Picks ?? []).Index().Where(each => each.Item.Piece >= 0 && problem.IsAtJump(each.Index, each.Item, CautionGrowth))
                .Select(each => new Enquiry(model.FollowerProblems[each.Index], new AuditQuestion(each.Item.Point[^1..], each.Item.Point[..^1], PlanVerifier.Tolerance))),
        ];
        return audits.Count > 0 && Array.Exists(context.AskToTheEnd<AuditReply>(audits, PhaseClock.Verification), reply => reply.Regret.Deviates);
    }

    private static string NotAttained(CrispObjective objective, CrispParty follower) =>
        $"The best value of {objective.Name} is a limit that is not attained: at the limit itself, {follower.Name} would switch to " +
        "another answer. The plan stays just short of that jump.";
}
