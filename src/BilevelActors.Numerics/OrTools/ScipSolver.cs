using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Numerics.OrTools;

/// <summary>Mixed-integer problems through SCIP.</summary>
internal static class ScipSolver
{
    /// <summary>The point is cleaned: its integers are rounded, and the rest is solved again around them.</summary>
    public static LinearSolution Solve(LinearProblem problem, double gap, SearchEffort effort, CancellationToken cancellation)
    {
        var units = Scaling.UnitsOfLargeColumns(problem.Variables, problem.Rows);
        var solution = SolveScaled(problem.InUnits(units), gap, effort, cancellation);
        return solution with { Values = solution.Values?.Zip(units, (value, unit) => value * unit).ToArray() };
    }

    private static LinearSolution SolveScaled(
        LinearProblem problem,
        double gap,
        SearchEffort effort,
        CancellationToken cancellation
    )
    {
        // A large coefficient on an almost whole integer can fake a point or a value, which shows once it is cleaned.
        var usual = SolveAndClean(problem, gap, effort, Tolerances.SolverFeasibility, cancellation);
        if (usual.IsSound || cancellation.IsCancellationRequested)
        {
            return usual.Solution;
        }

        var tight = SolveAndClean(problem, gap, effort, Tolerances.Feasibility, cancellation);
        if (tight.IsSound || cancellation.IsCancellationRequested || effort.Nodes is not null)
        {
            return tight.Solution;
        }

        using var program = LinearSolver.Load(problem);
        var incumbent = tight.Solution.Values is null ? null : tight.Solution;
        return new PlainBranching(problem, program) { Gap = gap, Best = incumbent }.Run(int.MaxValue, cancellation);
    }

    private static (LinearSolution Solution, bool IsSound) SolveAndClean(
        LinearProblem problem,
        double gap,
        SearchEffort effort,
        double tolerance,
        CancellationToken cancellation
    )
    {
        var found = Run(problem, gap, effort, tolerance, cancellation);
        if (found is null)
        {
            return (new(SolveStatus.Stopped), false);
        }

        if (found.Values is not { } values)
        {
            return (found, true);
        }

        var pinned = problem.Variables.Select(
            (variable, index) =>
                variable.IsInteger
                    ? variable with
                    {
                        Lower = Math.Round(values[index]),
                        Upper = Math.Round(values[index]),
                    }
                    : variable
        );
        using var rest = LinearSolver.Load(problem with { Variables = [.. pinned] });
        var clean = rest.Solve(cancellation: CancellationToken.None);
        if (clean.Values is null)
        {
            return (
                new(clean.Status == SolveStatus.Unbounded ? clean.Status : SolveStatus.Stopped, Bound: found.Bound),
                clean.Status == SolveStatus.Unbounded
            );
        }

        var loss = problem.Objective.Sign * (clean.Value - found.Value);
        var isSound = loss <= 10 * tolerance * Math.Max(problem.Objective.Terms.UnitScale(), Math.Abs(found.Value));
        var bound = problem.Objective.Sign * Math.Min(problem.Objective.Sign * found.Bound, problem.Objective.Sign * clean.Value);
        return (new(isSound ? found.Status : SolveStatus.Feasible, problem.Rounded(clean.Values), clean.Value, bound), isSound);
    }

    /// <summary>Null when SCIP fails on the numbers.</summary>
    private static LinearSolution? Run(
        LinearProblem problem,
        double gap,
        SearchEffort effort,
        double tolerance,
        CancellationToken cancellation
    )
    {
        var objective = problem.Objective;
        var unit = objective.Terms.UnitScale();
        using var native = new NativeProblem("SCIP", problem.Variables, problem.Rows, keepIntegers: true);
        native.SetObjective(objective, 1 / unit);
        native.Solver.SetSolverSpecificParametersAsString(Settings(gap, effort));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, tolerance);

        var status = native.Solve(parameters, cancellation);
        var noBound = objective.Sign * double.NegativeInfinity;
        switch (status)
        {
            case Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE:
                var values = native.Values();
                var bound = native.Solver.Objective().BestBound();
                return new(
                    status == Solver.ResultStatus.OPTIMAL ? SolveStatus.Optimal : SolveStatus.Feasible,
                    values,
                    objective.ValueAt(values),
                    Math.Abs(bound) < 1e19 ? objective.Sign * bound * unit : noBound
                );
            case Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.UNBOUNDED:
                return InfeasibleOrUnbounded(problem, status, effort, tolerance, cancellation);
            default:
                return cancellation.IsCancellationRequested || effort.Nodes is not null
                    ? new(SolveStatus.Stopped, Bound: noBound)
                    : null;
        }
    }

    /// <summary>SCIP's presolve cannot always tell the two apart, so the relaxation and a search for any point decide.</summary>
    private static LinearSolution? InfeasibleOrUnbounded(
        LinearProblem problem,
        Solver.ResultStatus claim,
        SearchEffort effort,
        double tolerance,
        CancellationToken cancellation
    )
    {
        if (!problem.Objective.Terms.IsEmpty)
        {
            using var relaxation = LinearSolver.Load(problem);
            switch (relaxation.Solve(cancellation: cancellation).Status)
            {
                case SolveStatus.Stopped:
                    return new(SolveStatus.Stopped);
                case SolveStatus.Unbounded:
                    var any = Run(problem with { Objective = CrispObjective.None }, 0, effort, tolerance, cancellation);
                    return any?.Values is null ? any : new(SolveStatus.Unbounded);
            }
        }

        return claim == Solver.ResultStatus.INFEASIBLE ? new(SolveStatus.Infeasible) : null;
    }

    private static string Settings(double gap, SearchEffort effort) =>
        FormattableString.Invariant(
            $"""
            misc/catchctrlc = FALSE
            limits/absgap = {gap}
            limits/totalnodes = {effort.Nodes ?? -1}
            {(effort.BranchOnly ? "separating/maxrounds = 0\nseparating/maxroundsroot = 0\npresolving/maxrestarts = 0" : "")}
            """
        );
}
