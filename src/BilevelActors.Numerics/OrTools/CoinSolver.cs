using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Numerics.OrTools;

/// <summary>
/// Linear and mixed-integer problems through CLP and CBC. No method uses them, so they can check the methods' plans. They cannot
/// be stopped. HiGHS would do as well, but it prints to standard output, which would spoil JSON there.
/// </summary>
internal static class CoinSolver
{
    /// <summary>CBC ignores gains below an absolute 1e-5, which this brings below the tolerance of verification.</summary>
    private const double ObjectiveFactor = 1024;

    /// <summary>CBC's driver keeps its state in static variables.</summary>
    private static readonly Lock Driver = new();

    /// <summary>The status is stopped when it reaches no verdict, or its point breaks a row.</summary>
    public static LinearSolution Solve(LinearProblem problem)
    {
        var (status, values) = Run(problem);
        if (values is null)
        {
            // Its presolve does not tell a problem with no point from one with no limit.
            var any = problem.Objective.Terms.IsEmpty ? status : Run(problem with { Objective = CrispObjective.None }).Status;
            var isUnbounded = any == Solver.ResultStatus.OPTIMAL && Run(problem.WithoutIntegers()).Status
                is Solver.ResultStatus.UNBOUNDED or Solver.ResultStatus.INFEASIBLE;
            return new(
                isUnbounded ? SolveStatus.Unbounded
                : any == Solver.ResultStatus.INFEASIBLE ? SolveStatus.Infeasible
                : SolveStatus.Stopped);
        }

        values = problem.Rounded([.. values.Zip(problem.Variables, (value, each) => Math.Clamp(value, each.Lower, each.Upper))]);
        var best = problem.Objective.ValueAt(values);
        return problem.Admits(values, Tolerances.SolverFeasibility)
            ? new(SolveStatus.Optimal, values, best, best)
            : new(SolveStatus.Stopped);
    }

    private static (Solver.ResultStatus Status, double[]? Values) Run(LinearProblem problem)
    {
        using var native =
            new NativeProblem(problem.HasIntegers ? "CBC" : "CLP", problem.Variables, problem.Rows, keepIntegers: true);
        native.SetObjective(problem.Objective, ObjectiveFactor / problem.Objective.Terms.UnitScale());
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        lock (Driver)
        {
            var status = native.Solve(parameters, CancellationToken.None);
            return (status, status == Solver.ResultStatus.OPTIMAL ? native.Values() : null);
        }
    }
}
