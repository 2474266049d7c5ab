using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>Solves a <see cref="ChoiceFormulation"/>, in floating point or in rationals.</summary>
internal static class ChoiceMilp
{
    /// <summary>A choice is solved many times over, and in many blocks.</summary>
    private const long RationalBudget = RationalSolver.UsualBudget / 4;

    /// <summary>
    /// Branching alone, for a while. Where it ends it is several times faster than a search with cutting planes.
    /// </summary>
    public static SearchEffort Quick { get; } = new(Nodes: 1000, BranchOnly: true);

    /// <summary>A quick search, and a full one within <paramref name="nodes"/> if that proves nothing.</summary>
    public static Choice Prove(LinearProblem own, Menu[] menus, double gap, int? nodes, CancellationToken stop)
    {
        var quick = Solve(own, menus, gap, Quick, stop);
        if (quick.Status is not (SolveStatus.Feasible or SolveStatus.Stopped) || stop.IsCancellationRequested)
        {
            return quick;
        }

        var full = Solve(own, menus, gap, new(nodes), stop);
        return full.Status == SolveStatus.Optimal || quick.Picks is null
            ? full.OrCheaper(quick)
            : quick.OrCheaper(full) with
            {
                Bound = full.Status == SolveStatus.Infeasible ? quick.Bound : Math.Max(quick.Bound, full.Bound),
            };
    }

    public static Choice Solve(LinearProblem own, Menu[] menus, double gap, SearchEffort effort, CancellationToken stop) =>
        Solve(own, menus, isWidened: false, problem => LinearSolver.Solve(problem, gap, effort, stop));

    /// <summary>
    /// The status is stopped past the budget. The corners are rounded numbers, and exact arithmetic would miss a plan that just
    /// touches a row, so the rows are also tried with room for that rounding.
    /// </summary>
    public static Choice InRationals(LinearProblem own, Menu[] menus, CancellationToken stop)
    {
        LinearSolution Exactly(LinearProblem problem) =>
            RationalSolver.TrySolve(problem with { IsLiteral = true }, RationalBudget, stop) ?? new(SolveStatus.Stopped);
        var plain = Solve(own, menus, isWidened: false, Exactly);
        var best = own.Rows.IsEmpty || plain.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible)
            ? plain
            : Solve(own, menus, isWidened: true, Exactly);
        return best.Status is SolveStatus.Feasible or SolveStatus.Stopped ? new(SolveStatus.Stopped)
            : plain.Picks is not null && best.Picks is not null
                && plain.Cost - best.Cost <= RelativeGap.Allowance(new ChoiceCheck(own, menus, plain).CostSize, Tolerances.Tie)
                ? plain
                : best;
    }

    private static Choice Solve(LinearProblem own, Menu[] menus, bool isWidened, Func<LinearProblem, LinearSolution> solver)
    {
        var milp = new ChoiceFormulation(own, menus, isWidened);
        menus = milp.Menus;
        if (Array.Exists(menus, menu => menu.Options.Length == 0) || milp.Problem(own) is not { } problem)
        {
            return Choice.Infeasible;
        }

        var solution = solver(problem);
        if (milp.StrayRay(solution) is not var (follower, option))
        {
            return milp.ChoiceOf(solution);
        }

        // Tying a ray to its binary would need a big-M, so the ray's option is branched on.
        Choice With(Option[] options)
        {
            Menu[] narrowed = [.. menus];
            narrowed[follower] = menus[follower] with { Options = options };
            return Solve(own, narrowed, isWidened, solver);
        }

        var taken = With([option]);
        return taken.Status == SolveStatus.Unbounded
            ? taken
            : Either(taken, With([.. menus[follower].Options.Where(other => !ReferenceEquals(other, option))]));
    }

    private static Choice Either(Choice first, Choice second)
    {
        if (first.Status == SolveStatus.Infeasible || second.Status == SolveStatus.Unbounded)
        {
            return second;
        }

        var best = first.OrCheaper(second) with { Bound = Math.Min(first.Bound, second.Bound) };
        var isProved = first.Status == SolveStatus.Optimal && second.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
        return best with
        {
            Status =
                isProved ? SolveStatus.Optimal
                : best.Picks is null ? SolveStatus.Stopped
                : SolveStatus.Feasible,
        };
    }
}
