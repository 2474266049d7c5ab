using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.OrTools;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics.Checking;

/// <summary>
/// GLOP, believed only where its verdict has a certificate. Otherwise the program is solved again with other settings, and then
/// in rationals.
/// </summary>
internal sealed class CheckedProgram(LinearProblem problem) : ILinearProgram
{
    private readonly GlopProgram warm = new(problem);
    private readonly Certificates certificates = new(problem);
    private bool isBeyondRationals;

    public void SetBounds(int variable, double lower, double upper)
    {
        warm.SetBounds(variable, lower, upper);
        certificates.SetBounds(variable, lower, upper);
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        warm.SetRowBounds(row, lower, upper);
        certificates.SetRowBounds(row, lower, upper);
    }

    public int AddRow(CrispRow row)
    {
        certificates.AddRow(row);
        return warm.AddRow(row);
    }

    public void SetObjective(CrispObjective next)
    {
        warm.SetObjective(next);
        certificates.Objective = next;
    }

    public LinearSolution Solve(bool withDuals = false, CancellationToken cancellation = default)
    {
        var best = certificates.IsPlainlyEmpty ? new(SolveStatus.Infeasible) : Checked(warm, cancellation);
        foreach (var settings in GlopProgram.OtherSettings)
        {
            if (best is { Status: not SolveStatus.Feasible } || cancellation.IsCancellationRequested)
            {
                break;
            }

            using var fresh = new GlopProgram(certificates.Problem, settings);
            best = Checked(fresh, cancellation) ?? best;
        }

        return best is { Status: not SolveStatus.Feasible }
            ? best
            : InRationals(cancellation) ?? best
                ?? (cancellation.IsCancellationRequested ? new(SolveStatus.Stopped) : throw new NumericalTroubleException());
    }

    public void Dispose()
    {
        warm.Dispose();
        certificates.Dispose();
    }

    private LinearSolution? Checked(GlopProgram program, CancellationToken cancellation)
    {
        var claim = program.Solve(withDuals: true, cancellation);
        if (claim.Status is SolveStatus.Optimal or SolveStatus.Stopped)
        {
            return claim.Values is null ? null : certificates.OfOptimum(claim);
        }

        LinearSolution? Certified(double rounding) =>
            certificates.ProveInfeasibility(rounding, cancellation) ? new(SolveStatus.Infeasible)
            : certificates.ProveUnboundedness(rounding, cancellation) ? new(SolveStatus.Unbounded)
            : null;

        // What a looser certificate forgives may be a true slope, which leads to a point or a limit very far out.
        return Certified(Tolerances.CertainCancellation)
            ?? (Certified(Tolerances.Roundoff) is { } likely ? InRationals(cancellation) ?? likely : null);
    }

    private LinearSolution? InRationals(CancellationToken cancellation)
    {
        var exact = isBeyondRationals
            ? null
            : RationalSolver.TrySolve(certificates.Problem, RationalSolver.UsualBudget, cancellation);
        isBeyondRationals = exact is null;
        return exact;
    }
}
