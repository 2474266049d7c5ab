using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using Native = Google.OrTools.ModelBuilder;

namespace BilevelActors.Benchmarks.Kkt;

/// <summary>A row that has to hold only while a binary variable has one of its two values.</summary>
internal sealed record IndicatorRow(CrispRow Row, int Binary, bool HoldsWhen);

/// <summary>
/// Mixed-integer problems with indicator rows, through SCIP with its own settings. This interface to SCIP cannot be interrupted,
/// so it serves as the yardstick of a benchmark and not as a method.
/// </summary>
internal static class IndicatorSolver
{
    public static LinearSolution Solve(LinearProblem problem, IEnumerable<IndicatorRow> indicators, double gap, TimeSpan limit)
    {
        var model = new Native.Model();
        var columns = problem.Variables.Select(variable => model.NewVar(variable.Lower, variable.Upper, variable.IsInteger, ""))
            .ToArray();
        Native.LinearExpr Sum(ImmutableArray<Term> terms) =>
            Native.LinearExpr.WeightedSum(terms.Select(term => columns[term.Variable]), terms.Select(term => term.Coefficient));

        foreach (var row in problem.Rows)
        {
            model.AddLinearConstraint(Sum(row.Terms), row.Lower, row.Upper);
        }

        foreach (var (row, binary, holdsWhen) in indicators)
        {
            model.AddEnforcedLinearConstraint(Sum(row.Terms), row.Lower, row.Upper, columns[binary], holdsWhen);
        }

        var objective = problem.Objective;
        model.Optimize(Sum(objective.Terms) + objective.Constant, objective.Sense == Sense.Maximize);
        var solver = new Native.Solver("scip");
        solver.SetTimeLimitInSeconds(limit.TotalSeconds);
        solver.SetSolverSpecificParameters(FormattableString.Invariant($"limits/gap = {gap}"));
        var status = solver.Solve(model);
        return status is Native.SolveStatus.OPTIMAL or Native.SolveStatus.FEASIBLE
            ? new(
                status == Native.SolveStatus.OPTIMAL ? SolveStatus.Optimal : SolveStatus.Feasible,
                Array.ConvertAll(columns, solver.Value),
                solver.ObjectiveValue,
                solver.BestObjectiveBound)
            : new(status == Native.SolveStatus.INFEASIBLE ? SolveStatus.Infeasible : SolveStatus.Stopped);
    }
}
