using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Numerics.OrTools;

/// <summary>A linear program in GLOP.</summary>
internal sealed class GlopProgram : ILinearProgram
{
    private const string WarmSettings = "use_preprocessing:false use_dual_simplex:true";
    private const string LastResort = "use_preprocessing:true";

    /// <summary>With coefficients further apart than this, GLOP's scaling can make a feasible problem look infeasible.</summary>
    private const double TrustedSpread = 1e8;

    /// <summary>GLOP's usual 1e-6 would let a point that is just infeasible outvote a true verdict.</summary>
    private static readonly string Strict =
        FormattableString.Invariant($"solution_feasibility_tolerance:{Tolerances.Feasibility}");

    /// <summary>Tried in turn when GLOP gives up on a problem's numbers, or is not to be trusted with them.</summary>
    private static readonly string[] RescueSettings =
    [
        $"use_preprocessing:false use_dual_simplex:true use_scaling:false {Strict}",
        $"use_preprocessing:true {Strict}",
        $"use_preprocessing:false {Strict}",
        LastResort,
    ];

    private readonly NativeProblem native;
    private readonly MPSolverParameters parameters = new();
    private CrispObjective objective = CrispObjective.None;
    private double objectiveFactor = 1;

    public GlopProgram(LinearProblem problem)
    {
        native = new NativeProblem("GLOP", problem.Variables, problem.Rows, keepIntegers: false);
        Use(WarmSettings);
        SetObjective(problem.Objective);
    }

    public void SetBounds(int variable, double lower, double upper) => native.Columns[variable].SetBounds(lower, upper);

    public void SetRowBounds(int row, double lower, double upper) => native.Rows[row].SetBounds(lower, upper);

    public int AddRow(CrispRow row) => native.AddRow(row);

    public void SetObjective(CrispObjective next)
    {
        (objective, objectiveFactor) = (next, 1 / next.Terms.UnitScale());
        native.SetObjective(objective, objectiveFactor);
    }

    public LinearSolution Solve(bool withDuals = false, CancellationToken cancellation = default)
    {
        var status = Run(cancellation);
        if (status == Solver.ResultStatus.OPTIMAL)
        {
            var values = native.Values();
            var value = objective.ValueAt(values);
            var duals = withDuals
                ? native.Rows.Select(row => objective.Sign * row.DualValue() / objectiveFactor).ToArray()
                : null;
            return new(SolveStatus.Optimal, values, value, value, duals);
        }

        if (status == Solver.ResultStatus.UNBOUNDED)
        {
            // The dual simplex says this of any problem with an improving direction, even one with no feasible point.
            native.SetObjective(CrispObjective.None);
            status = Run(cancellation);
            native.SetObjective(objective, objectiveFactor);
        }

        return new(
            status switch
            {
                Solver.ResultStatus.OPTIMAL => SolveStatus.Unbounded,
                Solver.ResultStatus.INFEASIBLE => SolveStatus.Infeasible,
                _ => SolveStatus.Stopped,
            }
        );
    }

    public void Dispose()
    {
        parameters.Dispose();
        native.Dispose();
    }

    /// <summary>
    /// GLOP can go round in a circle on rows that are nearly parallel. A solve needs far fewer steps than this.
    /// </summary>
    private void Use(string settings) => native.Solver.SetSolverSpecificParametersAsString(FormattableString.Invariant(
        $"{settings} max_number_of_iterations:{50_000 + (200L * (native.Columns.Length + native.Rows.Count))}"));

    private static bool IsVerdict(Solver.ResultStatus status) =>
        status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.UNBOUNDED;

    private Solver.ResultStatus Run(CancellationToken cancellation)
    {
        var status = native.Solve(parameters, cancellation);
        var isTrusted = status == Solver.ResultStatus.OPTIMAL || (IsVerdict(status) && native.Spread <= TrustedSpread);
        return isTrusted || cancellation.IsCancellationRequested ? status : Rescue(status, cancellation);
    }

    /// <summary>An optimum comes with a point that GLOP has checked, so any setting that finds one outvotes the rest.</summary>
    private Solver.ResultStatus Rescue(Solver.ResultStatus verdict, CancellationToken cancellation)
    {
        try
        {
            foreach (var settings in RescueSettings.TakeWhile(settings => settings != LastResort || !IsVerdict(verdict)))
            {
                native.Solver.Reset();
                Use(settings);
                var status = native.Solve(parameters, cancellation);
                if (status == Solver.ResultStatus.OPTIMAL || cancellation.IsCancellationRequested)
                {
                    return status;
                }

                // Presolve calls an unbounded problem infeasible.
                verdict =
                    IsVerdict(verdict) || settings.Contains("preprocessing:true", StringComparison.Ordinal) ? verdict : status;
            }
        }
        finally
        {
            Use(WarmSettings);
        }

        return IsVerdict(verdict) ? verdict : throw new NumericalTroubleException();
    }
}
