using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Finds the leader's best choice. The bound comes from pieces that run right up to the curves' jumps; where the best choice
/// sits on a jump that a follower breaks against the leader, the plan retreats a margin from it.
/// </summary>
internal sealed class Chooser(ChoiceProblem problem, Stage stage, Action<Choice> report, CancellationToken stop)
{
    /// <summary>How many undisturbed followers may move within their pieces to make room for a retreat.</summary>
    private const int HelpersOfARetreat = 300;

    /// <summary>A tie-break has a plan in hand and owes no proof, so it must not hold up the result.</summary>
    private const int NodesForATieBreak = 20_000;

    /// <summary>A budget allows only small cores, and with a shared quota those hold no plan.</summary>
    private readonly bool isLarge =
        stage.Nodes is null ? stage.Model.HasManyFollowers() : stage.Model.HasManySeparateFollowers();

    /// <summary>The same pieces under other margins, with no search. The choice stays as it is if they hold no plan.</summary>
    public static Chosen Retreated(Chosen chosen, ChoiceProblem problem) =>
        Array.TrueForAll(chosen.Choice.Picks!, pick => pick.Piece >= 0)
        && OnSamePieces(problem, chosen.Choice, upToJumps: false) is { Picks: not null } moved
            ? new(problem, moved with { Status = SolveStatus.Feasible, Bound = chosen.Choice.Bound }, chosen.AtJumpOf)
            : chosen;

    public Chosen Best(double gap)
    {
        // Part of the gap is left for the retreat, which costs about a millionth.
        var limit = From(problem.Menus(upToJumps: true), gap - Math.Min(gap / 2, Tolerances.JumpMargin));
        if (limit.Status == SolveStatus.Unbounded)
        {
            return new(problem, From(problem.Menus(upToJumps: false), gap));
        }

        if (FirstAtJump(limit) is not { } jumper)
        {
            return new(problem, limit);
        }

        var near = OnSamePieces(problem, limit, upToJumps: false);
        var best = near with { Bound = limit.Bound };
        var isEnough = (isLarge && stage.Nodes is not null && near.Picks is not null)
            || ((isLarge || stage.IsTieBreak || stage.Nodes is not null) && IsWithin(best, gap));
        if (!stop.IsCancellationRequested && !isEnough)
        {
            var inside = From(problem.Menus(upToJumps: false), gap / 2);
            if (
                near.Picks is null
                && !IsWithin(inside with { Bound = limit.Bound }, gap)
                && inside.Status is SolveStatus.Optimal or SolveStatus.Infeasible
            )
            {
                return WithOwnLimit(inside, gap) with { LimitOutOfReach = limit.Bound };
            }

            best = best.OrCheaper(inside);
        }

        return new(problem, Judged(best, gap), FallsShort(best, limit) ? jumper : null);
    }

    private static bool IsWithin(Choice choice, double gap) =>
        choice.Picks is not null && RelativeGap.Between(choice.Cost, choice.Bound) <= Math.Max(gap, Tolerances.Negligible);

    private static bool FallsShort(Choice choice, Choice limit) =>
        choice.Picks is not null && choice.Cost - limit.Cost > RelativeGap.Allowance(limit.Cost, Tolerances.Negligible);

    private static Choice Judged(Choice choice, double gap) =>
        choice with
        {
            Status =
                IsWithin(choice, gap) ? SolveStatus.Optimal
                : choice.Picks is null ? SolveStatus.Stopped
                : SolveStatus.Feasible,
        };

    /// <summary>
    /// The best limit could only be reached at the jump itself, so the best choice away from jumps sets its own.
    /// </summary>
    private Chosen WithOwnLimit(Choice inside, double gap)
    {
        if (inside.Picks is null)
        {
            return new(problem, inside);
        }

        var limit = OnSamePieces(problem, inside, upToJumps: true);
        return FallsShort(inside, limit)
            ? new(problem, Judged(inside with { Bound = Math.Min(inside.Bound, limit.Cost) }, gap), FirstAtJump(limit))
            : new(problem, inside);
    }

    private int? FirstAtJump(Choice choice) =>
        choice
            .Picks?.Select((pick, follower) => problem.IsAtJump(follower, pick) ? follower : (int?)null)
            .FirstOrDefault(follower => follower is not null);

    private static Choice OnSamePieces(ChoiceProblem problem, Choice choice, bool upToJumps)
    {
        var spacing = Math.Max(1, choice.Picks!.Length / HelpersOfARetreat);
        var menus = choice.Picks.Select(
            (pick, follower) =>
            {
                var piece = problem.MenuOf(follower, upToJumps, pick.Piece);
                var isAtCorner = piece.Options is [var only]
                    && Array.Exists(only.Shape.Corners, corner => corner.AsSpan().SequenceEqual(pick.Point));
                return isAtCorner && follower % spacing != 0 ? piece.FixedAt(pick) : piece;
            }
        );

        // This is what turns a stopped search's point into a plan, so it is not stopped.
        return CheckedChoice.Solve(problem.Own, [.. menus], double.PositiveInfinity, 0, ChoiceMilp.Quick, CancellationToken.None);
    }

    private Choice From(Menu[] menus, double gap)
    {
        var nodes = stage.Nodes ?? (stage.IsTieBreak ? NodesForATieBreak : null);
        menus = isLarge ? MenuPropagation.Tightened(problem.Own, menus) : menus;
        return (isLarge && RowPricing.Suits(problem.Own, menus) ? Priced(menus, gap) : null) switch
        {
            null when stop.IsCancellationRequested => new(SolveStatus.Stopped),
            null => CheckedChoice.Prove(problem.Own, menus, double.PositiveInfinity, gap, nodes, stop),
            { Bound: double.PositiveInfinity } => Choice.Infeasible,
            var relaxation => Search(new(problem.Own, menus, relaxation, stage.Nodes), gap),
        };
    }

    /// <summary>Throws nothing, since an earlier search may have a plan in hand.</summary>
    private PricedRelaxation? Priced(Menu[] menus, double gap)
    {
        try
        {
            return RowPricing.Solve(problem.Own, menus, gap, stop);
        }
        catch (Exception fault) when (fault is NumericalTroubleException or OperationCanceledException)
        {
            return null;
        }
    }

    private Choice Search(CoreSearch search, double gap) =>
        (stage is { Nodes: not null, Start: { } start } ? search.Around(problem.PartsOf(start).Picks, gap, stop) : null)
            ?? search.Run(gap, report, stop);
}
