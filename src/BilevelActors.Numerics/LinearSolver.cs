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
        LinearProblem region, IEnumerable<CrispObjective> objectives, CancellationToken cancellation) =>
        InTurn(region, objectives, isAudit: false, cancellation);

    /// <summary>
    /// The same for checking a follower's answer. A small follower answers by the project's own simplex method, so GLOP is
    /// independent of it. A larger one may answer by GLOP or SCIP, so CLP or CBC solves it too, and the better point counts.
    /// </summary>
    public static IEnumerable<LinearSolution> SolveIndependently(
        LinearProblem region, IEnumerable<CrispObjective> objectives, CancellationToken cancellation) =>
        InTurn(region, objectives, isAudit: true, cancellation);

    private static IEnumerable<LinearSolution> InTurn(
        LinearProblem region, IEnumerable<CrispObjective> objectives, bool isAudit, CancellationToken cancellation)
    {
        region = region.WithWholeBounds();
        if (region.HasCrossedLimits)
        {
            yield return new(SolveStatus.Infeasible);
            yield break;
        }

        using var program = !region.HasIntegers || IsSmall(region) ? Load(region) : null;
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
            var quick = Quickly(region, program, cancellation);
            var solution = quick ?? ByScip(region, 0, default, cancellation);
            if (isAudit && (quick is null || !IsSmall(region) || region.Variables.Length > FewVariables))
            {
                solution = WithSecondOpinion(region, solution);
            }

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
        problem.IsWide() || problem.LeadsFarOut(cancellation)
            ? WideProblems.Solve(problem, gap, effort, cancellation)
            : ScipSolver.Solve(problem, gap, effort, cancellation);

    private static LinearSolution WithSecondOpinion(LinearProblem problem, LinearSolution first) =>
        first.Status is SolveStatus.Optimal or SolveStatus.Infeasible
        && CoinSolver.BestPoint(problem) is { } point && problem.Objective.ValueAt(point) is var value
        && !(problem.Objective.Sign * (first.Value - value) <= Tolerances.Tie * Math.Abs(value))
            ? new(SolveStatus.Optimal, point, value, value)
            : first;

    private static bool IsSmall(LinearProblem problem) =>
        problem.Rows.Length <= FewRows && problem.Variables.Count(variable => variable.IsInteger) <= FewIntegers;
}
