using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.OrTools;

namespace BilevelActors.Numerics;

/// <summary>Solves a single-level problem with the back end that suits it.</summary>
internal static class LinearSolver
{
    /// <summary>Up to these sizes, plain branching usually ends before SCIP has started.</summary>
    private const int FewIntegers = 16;
    private const int FewRows = 200;
    private const int QuickNodes = 400;

    /// <summary>Loads a problem's relaxation, to be solved many times.</summary>
    public static ILinearProgram Load(LinearProblem problem) => new GlopProgram(problem);

    /// <summary>After cancellation the status is feasible or stopped. Problems without integers also give duals.</summary>
    public static LinearSolution Solve(LinearProblem problem, double gap, CancellationToken cancellation) =>
        Solve(problem, gap, default, cancellation);

    public static LinearSolution Solve(LinearProblem problem, double gap, SearchEffort effort, CancellationToken cancellation)
    {
        problem = problem.WithWholeBounds();
        if (problem.HasCrossedLimits)
        {
            return new(SolveStatus.Infeasible);
        }

        if (!problem.HasIntegers)
        {
            using var program = Load(problem);
            return program.Solve(withDuals: true, cancellation);
        }

        return (IsSmall(problem) ? PlainBranching.Solve(problem, QuickNodes, cancellation) : null)
            ?? ScipSolver.Solve(problem, gap, effort, cancellation);
    }

    /// <summary>
    /// Optimises the objectives in turn, each without giving up any of those before it. Yields one solution for each, and
    /// ends after the first that is not optimal.
    /// </summary>
    public static IEnumerable<LinearSolution> SolveInTurn(
        LinearProblem region, IEnumerable<CrispObjective> objectives, CancellationToken cancellation)
    {
        region = region.WithWholeBounds();
        if (region.HasCrossedLimits)
        {
            yield return new(SolveStatus.Infeasible);
            yield break;
        }

        using var program = Load(region);
        LinearSolution? previous = null;
        foreach (var objective in objectives)
        {
            if (previous is not null)
            {
                var kept = region.Objective.NoWorseThan(previous.Value);
                program.AddRow(kept);
                region = region with { Rows = region.Rows.Add(kept) };
            }

            region = region with { Objective = objective };
            program.SetObjective(objective);
            var solution = !region.HasIntegers
                ? program.Solve(cancellation: cancellation)
                : (IsSmall(region) ? PlainBranching.Solve(region, program, QuickNodes, cancellation) : null)
                    ?? ScipSolver.Solve(region, 0, default, cancellation);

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

    private static bool IsSmall(LinearProblem problem) =>
        problem.Rows.Length <= FewRows && problem.Variables.Count(variable => variable.IsInteger) <= FewIntegers;
}
