using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Solvers.Linear.OrTools;

/// <summary>A linear program in GLOP that is changed and solved again from its last basis. Integrality is ignored.</summary>
internal sealed class WarmLinearProgram : IDisposable
{
    private const string WarmSettings = "use_preprocessing:false use_dual_simplex:true";

    /// <summary>Tried in turn when GLOP gives up on a problem's numbers.</summary>
    private static readonly string[] RescueSettings =
    [
        "use_preprocessing:false use_dual_simplex:false",
        "use_preprocessing:true use_dual_simplex:false",
        "use_preprocessing:false use_dual_simplex:false use_scaling:false",
        "use_preprocessing:false use_dual_simplex:true change_status_to_imprecise:false",
    ];

    private readonly NativeProblem native;
    private readonly MPSolverParameters parameters = new();
    private CrispObjective objective = CrispObjective.None;
    private double objectiveFactor = 1;

    public WarmLinearProgram(LinearProblem problem)
    {
        native = new NativeProblem("GLOP", problem.Variables, problem.Rows, keepIntegers: false);
        native.Solver.SetSolverSpecificParametersAsString(WarmSettings);
        SetObjective(problem.Objective);
    }

    public void SetBounds(int variable, double lower, double upper) => native.Columns[variable].SetBounds(lower, upper);

    public void SetRowBounds(int row, double lower, double upper) => native.Rows[row].SetBounds(lower, upper);

    /// <summary>Adds a row and returns its index.</summary>
    public int AddRow(CrispRow row) => native.AddRow(row);

    public void SetObjective(CrispObjective next)
    {
        (objective, objectiveFactor) = (next, 1 / next.Terms.UnitScale());
        native.SetObjective(objective, objectiveFactor);
    }

    /// <summary>The status is optimal, infeasible, unbounded, or stopped after cancellation.</summary>
    public LinearSolution Solve(bool withDuals = false, CancellationToken cancellation = default)
    {
        var status = Run(cancellation);
        if (status == Solver.ResultStatus.OPTIMAL)
        {
            var values = native.Values();
            var value = objective.ValueAt(values);
            var duals = withDuals ? native.Rows.Select(row => objective.Sign * row.DualValue() / objectiveFactor).ToArray() : null;
            return new(SolveStatus.Optimal, values, value, value, duals);
        }

        if (status == Solver.ResultStatus.UNBOUNDED)
        {
            // The dual simplex says this of any problem with an improving direction, even one with no feasible point.
            native.SetObjective(CrispObjective.None);
            status = Run(cancellation);
            native.SetObjective(objective, objectiveFactor);
        }

        return new(status switch
        {
            Solver.ResultStatus.OPTIMAL => SolveStatus.Unbounded,
            Solver.ResultStatus.INFEASIBLE => SolveStatus.Infeasible,
            _ => SolveStatus.Stopped,
        });
    }

    public void Dispose()
    {
        parameters.Dispose();
        native.Dispose();
    }

    private static bool IsVerdict(Solver.ResultStatus status) =>
        status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.UNBOUNDED;

    private Solver.ResultStatus Run(CancellationToken cancellation)
    {
        var status = native.Solve(parameters, cancellation);
        if (IsVerdict(status) || cancellation.IsCancellationRequested)
        {
            return status;
        }

        try
        {
            foreach (var settings in RescueSettings)
            {
                native.Solver.Reset();
                native.Solver.SetSolverSpecificParametersAsString(settings);
                status = native.Solve(parameters, cancellation);

                // Presolve calls an unbounded problem infeasible, so only its optimum is believed.
                var believed = settings.Contains("preprocessing:true", StringComparison.Ordinal)
                    ? status == Solver.ResultStatus.OPTIMAL
                    : IsVerdict(status);
                if (believed || cancellation.IsCancellationRequested)
                {
                    return status;
                }
            }
        }
        finally
        {
            native.Solver.SetSolverSpecificParametersAsString(WarmSettings);
        }

        throw new NumericalTroubleException();
    }
}
