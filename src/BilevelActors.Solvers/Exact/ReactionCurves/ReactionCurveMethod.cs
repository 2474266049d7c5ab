using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Forms;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Exact.ReactionCurves.Decomposing;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves;

/// <summary>
/// For followers that each see one leader variable. Every follower traces its best answers as pieces of a curve, and the
/// leader chooses a piece and a point on it for each. Among many, a few that have no curve are solved apart.
/// </summary>
internal sealed class ReactionCurveMethod : IExactMethod
{
    public string Name => "reaction-curves";

    public ModelForm Takes => ModelForm.MixedIntegerBilevel;

    public bool TakesConvexCosts => true;

    public string? UnmetNeed(CrispModel model) =>
        model.Followers.IsEmpty ? "The model has no follower."
        : model.FollowerProblems.FirstOrDefault(follower => !CurveTracer.Fits(follower)) is not { } unfit
            || Partition.Of(model, follower => !CurveTracer.Fits(model.FollowerProblems[follower])) is not null ? null
        : model.Beyond(Takes & ~ModelForm.SeveralDecisionsSeen)
            ?? $"{unfit.Name} has too many rows and variables for its curve to be traced.";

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
            bool LacksCurve(int follower) => curves[follower].Shortfall == CurveShortfall.TooIntricate;
            return Partition.Of(stage.Model, LacksCurve) is { } partition
                ? LinearSegments.Solve(stage, _ => false, linear => Decomposed(linear, partition, context))
                : null;
        }

        var layout = stage.Costs.IsEmpty ? null : new PointLayout(stage.Model, curves);
        return LinearSegments.Solve(
            stage, cost => layout!.TryCarry(cost.Quantity.Terms), taken => CurveStage.Optimize(taken, quotas, context));
    }

    /// <summary>Prices leave a gap that branching may close, where the model is not too large for it.</summary>
    private StageOutcome? Decomposed(Stage stage, Partition partition, SolveContext context)
    {
        var priced = new LagrangianDecomposition(stage, partition, context).Run();
        if (priced?.Status != SolveStatus.Feasible || stage is not { IsTieBreak: false, Nodes: null }
            || stage.Model.Followers.Length > NodeBudget.MostFollowersOfAProof || context.Stop.IsCancellationRequested
            || ExactMethods.For(stage.Model, context.Options.Method).FirstOrDefault(method => method != this) is not { } next)
        {
            return priced;
        }

        try
        {
            var branched = next.Optimize(stage with { Start = priced.Values, Nodes = NodeBudget.ForAPlan(stage.Model) }, context);
            return branched?.Status is SolveStatus.Optimal or SolveStatus.Unbounded ? branched : priced;
        }
        catch (Exception fault) when (fault is NumericalTroubleException or OperationCanceledException)
        {
            return priced;
        }
    }
}
