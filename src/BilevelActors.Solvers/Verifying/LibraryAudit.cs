using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Verifying;

/// <summary>A follower's audit in floating point.</summary>
internal static class LibraryAudit
{
    /// <summary>Null when the solver reaches no verdict.</summary>
    public static Regret? Of(FollowerProblem problem, AuditQuestion question, CancellationToken cancellation)
    {
        try
        {
            var region = LibraryAnswer.RegionAt(problem, question.Decision);
            var regret = In(region, problem, question, cancellation);
            if (regret is not null || !FollowerAudit.IsFeasible(problem, question))
            {
                return regret ?? new(problem.Name, problem.Objectives[0].Name, Gain: null, Deviates: false);
            }

            // The answer is feasible only by the tolerance, so it is compared with others that get the same allowance.
            return In(Admitting(region, question.Answer), problem, question, cancellation);
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    private static LinearProblem Admitting(LinearProblem region, double[] answer) => region with
    {
        Variables =
        [
            .. region.Variables.Zip(answer, (variable, value) =>
                variable with { Lower = Math.Min(variable.Lower, value), Upper = Math.Max(variable.Upper, value) }),
        ],
        Rows =
        [
            .. from row in region.Rows
               let activity = row.Terms.ValueAt(answer)
               select row with { Lower = Math.Min(row.Lower, activity), Upper = Math.Max(row.Upper, activity) },
        ],
    };

    /// <summary>Null when the region is empty.</summary>
    private static Regret? In(
        LinearProblem region, FollowerProblem problem, AuditQuestion question, CancellationToken cancellation)
    {
        var solutions = LinearSolver.SolveIndependently(region, problem.Objectives, cancellation).ToList();
        cancellation.ThrowIfCancellationRequested();
        return solutions[0].Status == SolveStatus.Infeasible
            ? null
            : FollowerAudit.Judged(problem, question, solutions.Zip(problem.Objectives, (best, objective) => best.Status switch
            {
                SolveStatus.Optimal => (
                    objective.Sign * (objective.ValueAt(question.Answer) - best.Value),
                    best.Value - objective.Constant,
                    Tolerances.LimitRounding * FollowerAudit.TermsAt(objective, question.Answer)),
                SolveStatus.Unbounded => (double.PositiveInfinity, 0, 0),
                _ => throw new NumericalTroubleException(),
            }));
    }
}
