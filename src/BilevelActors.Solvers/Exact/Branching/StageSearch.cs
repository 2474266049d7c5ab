using System.Diagnostics;
using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;
using BilevelActors.Numerics.Simplex;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Runs a search tree for a stage, and says what it found in the stage's terms.</summary>
internal static class StageSearch
{
    private const int NodesBetweenLooks = 64;

    private const string NearJumpNote =
        "Any better plan lies within a millionth of a decision at which a follower switches to another answer.";

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>
    /// Searches the region in which all parties' rows hold for the best plan in which all followers answer best.
    /// </summary>
    public static StageOutcome OverJointRegion(Stage stage, SolveContext context, Predicate<FollowerLevel> byComplementarity)
    {
        stage = stage with { Model = stage.Model.Tightened() };
        var region = stage.Model.JointRegion(stage.Objective);
        var system = new LinearSystem(region.Variables, region.Rows);
        system.SetCost(stage.Objective.AsCost().Terms);
        using var tree = TreeFor(system, stage, context);
        if (stage.Start is { } start)
        {
            tree.Best.Offer(start, Tolerances.SolverFeasibility);
        }

        using var rule = new BestAnswerRule(stage, tree, context, byComplementarity);
        return Run(tree, rule, stage, context);
    }

    /// <summary>A tree that stops at the stage's gap. The system's cost is the stage's, less its constant.</summary>
    public static SearchTree TreeFor(LinearSystem system, Stage stage, SolveContext context)
    {
        var constant = stage.Objective.AsCost().Constant;
        return new(system, cost => 0.99 * RelativeGap.Allowance(cost + constant, stage.Gap), context.Stop);
    }

    public static StageOutcome Run(SearchTree tree, IBranchingRule rule, Stage stage, SolveContext context)
    {
        var objective = stage.Objective;
        double? Written(double cost) => double.IsFinite(cost) ? (objective.Sign * cost) + objective.Constant : null;

        var reported = Stopwatch.GetTimestamp();
        SolveStatus? status;
        while ((status = tree.Run(rule, NodesBetweenLooks)) is null)
        {
            if (tree.Nodes >= (long?)stage.Nodes * NodeBudget.OwnNodesForEach)
            {
                var plan = tree.Best.Point;
                return new(plan is null ? SolveStatus.Stopped : SolveStatus.Feasible, plan, Written(tree.Bound));
            }

            // Finding the bound walks all open nodes, so it is given a small share of the time.
            if (Stopwatch.GetElapsedTime(reported) > ReportInterval * (1 + (tree.Nodes / 500_000.0)))
            {
                context.Report(objective, Written(tree.Best.Cost), Written(tree.Bound));
                reported = Stopwatch.GetTimestamp();
            }
        }

        if (status is SolveStatus.Infeasible or SolveStatus.Unbounded)
        {
            return new(status.Value);
        }

        var (best, bound) = (Written(tree.Best.Cost), Written(tree.Bound));
        var outcome = new StageOutcome(status.Value, tree.Best.Point, bound);
        if (status != SolveStatus.Optimal)
        {
            return context.Stop.IsCancellationRequested ? outcome : outcome with { Notes = [StageNotes.Undecided] };
        }

        // The bound reaches the very points at which followers change their answers, and the plan does not.
        var isWithinGap = !tree.HasMetMargins
            || RelativeGap.Between(best!.Value, bound!.Value) <= Math.Max(stage.Gap, Tolerances.Tie);
        return outcome with
        {
            Status = isWithinGap ? SolveStatus.Optimal : SolveStatus.Feasible,
            Notes = tree.Best.IsShortOfLimit ? [StageNotes.NotAttained(objective)] : isWithinGap ? [] : [NearJumpNote],
        };
    }
}
