using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Forms;
using BilevelActors.Numerics;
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
    /// <summary>A corner this many times larger than everything in the answer leaves the choice too few digits to trust.</summary>
    private const double WidestScale = 1e6;

    public string Name => "reaction-curves";

    public ModelForm Takes => ModelForm.MixedIntegerBilevel & ~ModelForm.SeveralDecisionsSeen;

    public bool TakesConvexCosts => true;

    public string? UnmetNeed(CrispModel model) =>
        model.Followers.IsEmpty ? "The model has no follower."
        : model.FollowerProblems.FirstOrDefault(follower => !CurveTracer.Fits(follower)) is { } large
            ? $"{large.Name} has too many rows and variables for its curve to be traced."
            : null;

    public StageOutcome? Optimize(Stage stage, SolveContext context)
    {
        var quotas = QuotaCurves.Of(stage.Model, context);
        var (curves, ranges) = quotas;
        if (
            Array.Exists(curves, curve => curve is { Pieces: [], Shortfall: not CurveShortfall.TooIntricate })
            || Array.Exists(ranges, range => range.Lower > range.Upper)
        )
        {
            return new(SolveStatus.Infeasible);
        }

        if (Array.Exists(curves, curve => curve.Shortfall == CurveShortfall.TooIntricate))
        {
            return null;
        }

        var layout = stage.Costs.IsEmpty ? null : new PointLayout(stage.Model, curves);
        return LinearSegments.Solve(
            stage, cost => layout!.TryCarry(cost.Quantity.Terms), taken => Optimize(taken, quotas, context));
    }

    private static StageOutcome? Optimize(Stage stage, QuotaCurves quotas, SolveContext context)
    {
        var (model, objective) = (stage.Model, stage.Objective);
        Chosen With(double caution) =>
            Choose(new(model, objective.AsCost(), stage.Costs, quotas) { Caution = caution }, stage, context);

        var (problem, choice, atJumpOf, _) = new JumpMargins(model, context, With).Best();
        var plan = choice.Picks is null ? null : problem.PlanOf(choice);
        if (!IsSound(stage, choice, plan, quotas))
        {
            return null;
        }

        return new(choice.Status, plan, double.IsFinite(choice.Bound) ? objective.Sign * choice.Bound : null)
        {
            Notes = atJumpOf is { } follower ? [NotAttained(objective, model.Followers[follower])] : [],
        };
    }

    /// <summary>Whether the plan is what the choice's solver took it for, and no far corner can have spoilt the proof.</summary>
    private static bool IsSound(Stage stage, Choice choice, double[]? plan, QuotaCurves quotas)
    {
        var rows = stage.Model.Leader.Rows;
        if (
            plan is not null
            && (
                !PlanVerifier.Breaches(stage.Model.Variables, rows, plan).IsEmpty
                || (
                    double.IsFinite(choice.Cost)
                    && stage.Objective.Sign * stage.ValueAt(plan) is var cost
                    && RelativeGap.Between(cost, choice.Cost) > Tolerances.Verification
                    // Between two corners a convex cost lies below the chord that the choice paid for.
                    && (stage.Costs.IsEmpty || cost > choice.Cost)
                )
            )
        )
        {
            return false;
        }

        var sizes = plan ?? rows.SelectMany(row => (double[])[row.Lower, row.Upper]).Where(double.IsFinite);
        return stage.IsTieBreak
            || choice.Status is SolveStatus.Unbounded or SolveStatus.Stopped
            || quotas.FarthestCorner() <= WidestScale * sizes.Append(1).Max(Math.Abs);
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
        $"The best value of {objective.Name} is a limit that is not attained: at the limit itself, {follower.Name} would switch to "
        + "another answer. The plan stays just short of that jump.";
}
