using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Rationals;

/// <summary>Decides a single-level problem in exact arithmetic, where floating point cannot.</summary>
internal static class RationalSolver
{
    /// <summary>About a second of work.</summary>
    public const long UsualBudget = 10_000_000;

    /// <summary>A larger tableau would use up any budget before its first pivots.</summary>
    private const long MostCells = 250_000;

    /// <summary>A problem up to this size is worth a tenth of the budget before floating point is believed.</summary>
    private const long CellsToConfirm = 5_000;

    public static bool Fits(int variables, int rows) => (long)variables * rows <= MostCells;

    /// <summary>The exact solution, with duals when there are no integers. Null past the budget, or after cancellation.</summary>
    public static LinearSolution? TrySolve(LinearProblem problem, long operations, CancellationToken cancellation)
    {
        if (!Fits(problem.Variables.Length, problem.Rows.Length))
        {
            return null;
        }

        try
        {
            var exact = RationalProblem.Of(problem.Variables, problem.Rows, [problem.Objective], problem.IsLiteral);
            var budget = new WorkBudget(operations, cancellation);
            var (status, best) =
                RationalBranching.Solve(costs => new(exact with { Costs = costs }, budget), exact.Integers, exact.Costs);
            return best is null ? new(status) : SolutionOf(best, exact, problem.Objective);
        }
        catch (Exception fault) when (fault is NumericalTroubleException or OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>The exact solution of a problem so small that it costs next to nothing; otherwise null.</summary>
    public static LinearSolution? Confirm(LinearProblem problem, CancellationToken cancellation) =>
        (long)problem.Variables.Length * problem.Rows.Length <= CellsToConfirm
            ? TrySolve(problem, UsualBudget / 10, cancellation)
            : null;

    private static LinearSolution SolutionOf(RationalSimplex best, RationalProblem exact, CrispObjective objective)
    {
        var value = objective.Constant + (objective.Sign * RationalProblem.ValueOf(exact.Costs[0], best.Values).Real.ToDouble());
        return new(
            SolveStatus.Optimal,
            [.. best.Values.Take(best.Columns).Select(each => each.Real.ToDouble())],
            value,
            value,
            exact.Integers.Length > 0
                ? null
                : [.. exact.Rows.Select((_, row) => objective.Sign * best.ReducedCost(best.Columns + row).ToDouble())]);
    }
}
