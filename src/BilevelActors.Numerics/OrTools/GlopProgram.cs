using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Numerics.OrTools;

/// <summary>A linear program in GLOP. Its verdicts are unchecked, and the status is stopped when it reaches none.</summary>
internal sealed class GlopProgram : ILinearProgram
{
    private const string WarmSettings = "use_preprocessing:false use_dual_simplex:true";

    private readonly NativeProblem native;
    private readonly MPSolverParameters parameters = new();
    private readonly string settings;
    private CrispObjective objective = CrispObjective.None;
    private double objectiveFactor = 1;

    public GlopProgram(LinearProblem problem, string settings = WarmSettings)
    {
        (native, this.settings) = (new NativeProblem("GLOP", problem.Variables, problem.Rows, keepIntegers: false), settings);
        Configure();
        SetObjective(problem.Objective);
    }

    /// <summary>Settings with other arithmetic than the usual ones, for a second opinion.</summary>
    public static ImmutableArray<string> OtherSettings { get; } =
        [$"{WarmSettings} use_scaling:false", "use_preprocessing:true", "use_preprocessing:false"];

    public void SetBounds(int variable, double lower, double upper) => native.Columns[variable].SetBounds(lower, upper);

    public void SetRowBounds(int row, double lower, double upper) => native.Rows[row].SetBounds(lower, upper);

    public int AddRow(CrispRow row)
    {
        var index = native.AddRow(row);
        if (int.IsPow2(index))
        {
            Configure();
        }

        return index;
    }

    public void SetObjective(CrispObjective next)
    {
        (objective, objectiveFactor) = (next, 1 / next.Terms.UnitScale());
        native.SetObjective(objective, objectiveFactor);
    }

    /// <remarks>
    /// The dual simplex method calls any problem with an improving direction unbounded, even an infeasible one.
    /// </remarks>
    public LinearSolution Solve(bool withDuals = false, CancellationToken cancellation = default)
    {
        switch (native.Solve(parameters, cancellation))
        {
            case Solver.ResultStatus.OPTIMAL:
                var (values, duals) = (native.Values(), withDuals ? new double[native.Rows.Count] : null);
                for (var row = 0; row < duals?.Length; row++)
                {
                    duals[row] = objective.Sign * native.Rows[row].DualValue() / objectiveFactor;
                }

                var value = objective.ValueAt(values);
                return new(SolveStatus.Optimal, values, value, value, duals);
            case Solver.ResultStatus.INFEASIBLE:
                return new(SolveStatus.Infeasible);
            case Solver.ResultStatus.UNBOUNDED:
                return new(SolveStatus.Unbounded);
            default:
                return new(SolveStatus.Stopped);
        }
    }

    public void Dispose()
    {
        parameters.Dispose();
        native.Dispose();
    }

    /// <summary>
    /// GLOP's own final check is absolute, so it fails on money in plain units. It can also go round in a circle on rows that
    /// are nearly parallel, and a solve needs far fewer steps than this limit.
    /// </summary>
    private void Configure()
    {
        var steps = 50_000 + (200L * (native.Columns.Length + native.Rows.Count));
        native.Solver.SetSolverSpecificParametersAsString(
            FormattableString.Invariant($"{settings} change_status_to_imprecise:false max_number_of_iterations:{steps}"));
    }
}
