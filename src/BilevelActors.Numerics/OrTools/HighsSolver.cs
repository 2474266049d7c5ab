using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Numerics.OrTools;

/// <summary>Linear and mixed-integer problems through HiGHS. No method uses it, so it can check their plans. It cannot be stopped.</summary>
internal static class HighsSolver
{
    private static readonly string Settings = FormattableString.Invariant($"""
        output_flag=false
        threads=1
        mip_rel_gap=0
        mip_abs_gap=0
        mip_feasibility_tolerance={Tolerances.CutViolation}
        """);

    /// <summary>The status is optimal, infeasible or unbounded.</summary>
    /// <exception cref="NumericalTroubleException">It reached no verdict, or its point breaks a row.</exception>
    public static LinearSolution Solve(LinearProblem problem)
    {
        var (status, values) = Run(problem);
        if (values is null)
        {
            // Its presolve does not tell a problem with no point from one with no limit.
            var any = problem.Objective.Terms.IsEmpty ? status : Run(problem with { Objective = CrispObjective.None }).Status;
            return any == Solver.ResultStatus.INFEASIBLE ? new(SolveStatus.Infeasible)
                : any == Solver.ResultStatus.OPTIMAL && Run(problem.WithoutIntegers()).Status
                    is Solver.ResultStatus.UNBOUNDED or Solver.ResultStatus.INFEASIBLE ? new(SolveStatus.Unbounded)
                : throw new NumericalTroubleException();
        }

        problem.Rounded(values);
        var value = problem.Objective.ValueAt(values);
        return problem.Rows.All(row => row.ViolationAt(values, problem.Variables, Tolerances.Verification) is null)
            ? new(SolveStatus.Optimal, values, value, value)
            : throw new NumericalTroubleException();
    }

    private static (Solver.ResultStatus Status, double[]? Values) Run(LinearProblem problem)
    {
        var backEnd = problem.HasIntegers ? "HIGHS" : "HIGHS_LP";
        using var native = new NativeProblem(backEnd, problem.Variables, problem.Rows, keepIntegers: true);
        native.SetObjective(problem.Objective, 1 / problem.Objective.Terms.UnitScale());
        native.Solver.SetSolverSpecificParametersAsString(Settings);
        using var parameters = new MPSolverParameters();
        var status = native.Solve(parameters, CancellationToken.None);
        return (status, status == Solver.ResultStatus.OPTIMAL ? native.Values() : null);
    }
}
