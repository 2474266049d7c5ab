using BilevelActors.Modeling;

namespace BilevelActors.Numerics;

/// <summary>The answer to a <see cref="LinearProblem"/>, in the objective's written sense and with its constant.</summary>
/// <param name="Status">What was established.</param>
/// <param name="Values">The point, when the status is optimal or feasible. Integer variables are whole.</param>
/// <param name="Value">The objective at the point.</param>
/// <param name="Bound">A value that no point beats; infinite when none was proved.</param>
/// <param name="Duals">For a problem without integers: each row's change in the optimum per unit of its binding side.</param>
internal sealed record LinearSolution(
    SolveStatus Status,
    double[]? Values = null,
    double Value = double.NaN,
    double Bound = double.NaN,
    double[]? Duals = null)
{
    public bool IsDecided => Status is not (SolveStatus.Feasible or SolveStatus.Stopped);
}
