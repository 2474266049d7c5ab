using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Checking;
using BilevelActors.Numerics.OrTools;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics;

/// <summary>Solves a single-level problem with the back end that suits it.</summary>
internal static class LinearSolver
{
    /// <summary>Up to these sizes, plain branching usually ends before SCIP has started.</summary>
    private const int FewIntegers = 16;
    private const int FewRows = 200;
    private const int FewVariables = 1_000;
    private const int QuickNodes = 400;

    /// <summary>Loads a problem's relaxation, to be solved many times.</summary>
    public static ILinearProgram Load(LinearProblem problem) => new CheckedProgram(problem);

    /// <summary>
    /// The status is feasible or stopped after cancellation, or when nothing can decide. Problems without integers also give
    /// duals.
    /// </summary>
    public static LinearSolution Solve(LinearProblem problem, double gap, CancellationToken cancellation) =>
        Solve(problem, gap, default, cancellation);

    public static LinearSolution Solve(LinearProblem problem, double gap, SearchEffort effort, CancellationToken cancellation)
    {
        problem = problem.WithWholeBounds();
        if (problem.HasCrossedLimits)
        {
            return new(SolveStatus.Infeasible);
        }

        using var program = !problem.HasIntegers || IsSmall(problem) ? Load(problem) : null;
        try
        {
            var solution = Quickly(problem, program, cancellation) ?? ByScip(problem, gap, effort, cancellation);

            // A certificate forgives rounding, and so would miss a point that lies extremely far out.
            return solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded && !problem.HasIntegers
                ? RationalSolver.Confirm(problem, cancellation) ?? solution
                : solution;
        }
        catch (NumericalTroubleException)
        {
            return new(SolveStatus.Stopped);
        }
    }

    /// <summary>
    /// Optimises the objectives in turn, each without giving up any of those before it. Yields one solution for each, and
    /// ends after the first that is not optimal.
    /// </summary>
    public static IEnumerable<LinearSolution> SolveInTurn(
        LinearProblem region, IEnumerable<CrispObjective> objectives, CancellationToken cancellation)
    {
        var isForGlop = !region.HasIntegers || IsSmall(region);
        return InTurn(region, objectives, isForGlop, each => ByScip(each, 0, default, cancellation), cancellation);
    }

    /// <summary>
    /// The same with solvers that never give a follower's answer. A small follower answers by the project's own simplex method,
    /// so GLOP may check it. A larger one may answer by GLOP or SCIP, so CLP or CBC does.
    /// </summary>
    public static IEnumerable<LinearSolution> SolveIndependently(
        LinearProblem region, IEnumerable<CrispObjective> objectives, CancellationToken cancellation)
    {
        var isForGlop = IsSmall(region) && region.Variables.Length <= FewVariables;
        return InTurn(region, objectives, isForGlop, each => ByCoin(each, cancellation), cancellation);
    }

    private static IEnumerable<LinearSolution> InTurn(
        LinearProblem region,
        IEnumerable<CrispObjective> objectives,
        bool isForGlop,
        Func<LinearProblem, LinearSolution> otherwise,
        CancellationToken cancellation)
    {
        region = region.WithWholeBounds();
        if (region.HasCrossedLimits)
        {
            yield return new(SolveStatus.Infeasible);
            yield break;
        }

        using var program = isForGlop ? Load(region) : null;
        LinearSolution? previous = null;
        foreach (var objective in objectives)
        {
            if (previous is not null)
            {
                var kept = region.Objective.NoWorseThan(previous.Value);
                program?.AddRow(kept);
                region = region with { Rows = region.Rows.Add(kept) };
            }

            region = region with { Objective = objective };
            program?.SetObjective(objective);
            var solution = Quickly(region, program, cancellation) ?? otherwise(region);

            // Rounding can hide a region that has shrunk to the previous point.
            if (solution.Status == SolveStatus.Infeasible && previous?.Values is { } only)
            {
                solution = new(SolveStatus.Optimal, only, objective.ValueAt(only), objective.ValueAt(only));
            }

            yield return previous = solution;
            if (solution.Status != SolveStatus.Optimal)
            {
                yield break;
            }
        }
    }

    /// <summary>Null when the problem is left to a stronger solver.</summary>
    private static LinearSolution? Quickly(LinearProblem problem, ILinearProgram? program, CancellationToken cancellation)
    {
        if (program is null || !problem.HasIntegers)
        {
            return program?.Solve(withDuals: true, cancellation);
        }

        var solution = new PlainBranching(problem, program).Run(QuickNodes, cancellation);
        return solution.IsDecided || cancellation.IsCancellationRequested ? solution : null;
    }

    private static LinearSolution ByScip(
        LinearProblem problem, double gap, SearchEffort effort, CancellationToken cancellation) =>
        problem.IsWide()
            ? WideProblems.Solve(problem, each => ScipSolver.Solve(each, gap, effort, cancellation), gap, effort, cancellation)
            : ScipSolver.Solve(problem, gap, effort, cancellation);

    private static LinearSolution ByCoin(LinearProblem problem, CancellationToken cancellation) =>
        !problem.IsWide() && CoinSolver.Solve(problem) is { IsDecided: true } solution
            ? solution
            : WideProblems.Solve(problem, CoinSolver.Solve, 0, default, cancellation);

    private static bool IsSmall(LinearProblem problem) =>
        problem.Rows.Length <= FewRows && problem.Variables.Count(variable => variable.IsInteger) <= FewIntegers;
}
