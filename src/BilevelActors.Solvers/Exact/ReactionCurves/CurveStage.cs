using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Exact.ReactionCurves;

/// <summary>Solves a stage in which every follower has its curve.</summary>
internal static class CurveStage
{
    /// <summary>Null when the plan that was chosen does not hold.</summary>
    public static StageOutcome? Optimize(Stage stage, QuotaCurves quotas, SolveContext context)
    {
        var (model, objective) = (stage.Model, stage.Objective);
        ChoiceProblem With(double caution) => new(model, objective.AsCost(), stage.Costs, quotas) { Caution = caution };

        var (problem, choice, atJumpOf, _) = new JumpMargins(model, context, With, each => Choose(each, stage, context)).Best();
        var plan = choice.Picks is null ? null : problem.PlanOf(choice);
        if (plan is not null && !IsSound(stage, choice, plan))
        {
            return null;
        }

        return new(choice.Status, plan, double.IsFinite(choice.Bound) ? objective.Sign * choice.Bound : null)
        {
            Notes = atJumpOf is { } follower ? [NotAttained(objective, model.Followers[follower])] : [],
        };
    }

    /// <summary>Whether the plan is what the choice took it for, once its values are put into their domains.</summary>
    private static bool IsSound(Stage stage, Choice choice, double[] plan)
    {
        var cost = stage.Objective.Sign * stage.ValueAt(plan);
        var allowed = RelativeGap.Allowance(cost, Tolerances.Verification)
            + (Tolerances.LimitRounding * FollowerAudit.TermsAt(stage.Objective, plan));

        // Between two corners a convex cost lies below the chord that the choice paid for.
        var error = stage.Costs.IsEmpty ? Math.Abs(cost - choice.Cost) : cost - choice.Cost;
        return PlanVerifier.Breaches(stage.Model.Variables, stage.Model.Leader.Rows, plan).IsEmpty
            && (!double.IsFinite(choice.Cost) || error <= allowed);
    }

    private static Chosen Choose(ChoiceProblem problem, Stage stage, SolveContext context)
    {
        var (objective, isLarge) = (stage.Objective, stage.Model.HasManyFollowers());
        if (isLarge && stage is { IsTieBreak: true, Start: { } start })
        {
            return new(problem, Polish.Of(problem, start, stage.Gap, context.Stop));
        }

        void Report(Choice state) =>
            context.Report(objective, state.Picks is null ? null : objective.Sign * state.Cost, objective.Sign * state.Bound);

        context.Report(objective, null, null);
        var best = new Chooser(problem, stage, Report, context.Stop).Best(stage.Gap);
        Report(best.Choice);
        return best;
    }

    private static string NotAttained(CrispObjective objective, CrispParty follower) =>
        $"The best value of {objective.Name} is a limit that is not attained: at the limit itself, {follower.Name} "
        + "would switch to another answer. The plan stays just short of that jump.";
}
