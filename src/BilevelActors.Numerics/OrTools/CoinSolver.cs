using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Numerics.OrTools;

/// <summary>
/// A second opinion from CLP or CBC, which no method uses. Only their points count, since those can be checked and their proofs
/// cannot. HiGHS would do as well, but it prints to standard output, which would spoil JSON there.
/// </summary>
internal static class CoinSolver
{
    /// <summary>CBC ignores gains below an absolute 1e-5, which this brings below the tolerance of verification.</summary>
    private const double ObjectiveFactor = 1024;

    /// <summary>
    /// They cannot be interrupted, and take no limit on nodes. Time matters only if the first opinion is wrong.
    /// </summary>
    private const long Milliseconds = 200;

    /// <summary>CBC's driver keeps its state in static variables.</summary>
    private static readonly Lock Driver = new();

    /// <summary>The best point that it finds; null if it finds none that meets the rows.</summary>
    public static double[]? BestPoint(LinearProblem problem)
    {
        var backEnd = problem.HasIntegers ? "CBC" : "CLP";
        using var native = new NativeProblem(backEnd, problem.Variables, problem.Rows, keepIntegers: true);
        native.SetObjective(problem.Objective, ObjectiveFactor / problem.Objective.Terms.UnitScale());
        native.Solver.SetTimeLimit(Milliseconds);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        lock (Driver)
        {
            var status = native.Solve(parameters, CancellationToken.None);
            if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
            {
                return null;
            }
        }

        var point = problem.Rounded([.. native.Values().Zip(problem.Variables, InBounds)]);
        return problem.Admits(point, Tolerances.Feasibility) ? point : null;
    }

    private static double InBounds(double value, CrispVariable variable) => Math.Clamp(value, variable.Lower, variable.Upper);
}
