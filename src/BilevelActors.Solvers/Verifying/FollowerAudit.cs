using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Verifying;

/// <summary>Solves a follower afresh with OR-Tools, sharing no arithmetic with the curves or the branching methods.</summary>
internal static class FollowerAudit
{
    public static Regret Of(FollowerProblem problem, AuditQuestion question, CancellationToken cancellation)
    {
        var region = LibraryAnswer.RegionAt(problem, question.Decision);
        var regret = In(region, problem, question, cancellation);
        if (
            regret.Gain is not null
            || !PlanVerifier
                .Breaches(problem.Variables, problem.Rows, [.. question.Answer, .. question.Decision], question.Tolerance)
                .IsEmpty
        )
        {
            return regret;
        }

        // The answer is feasible only by the tolerance, so it is compared with others that get the same allowance.
        regret = In(Admitting(region, question.Answer), problem, question, cancellation);
        return regret with { Deviates = regret.Deviates || regret.Gain is null };
    }

    private static LinearProblem Admitting(LinearProblem region, double[] answer) =>
        region with
        {
            Variables =
            [
                .. region.Variables.Zip(
                    answer,
                    (variable, value) =>
                        variable with
                        {
                            Lower = Math.Min(variable.Lower, value),
                            Upper = Math.Max(variable.Upper, value),
                        }
                ),
            ],
            Rows =
            [
                .. region.Rows.Select(row =>
                    row with
                    {
                        Lower = Math.Min(row.Lower, row.Terms.ValueAt(answer)),
                        Upper = Math.Max(row.Upper, row.Terms.ValueAt(answer)),
                    }
                ),
            ],
        };

    private static Regret In(
        LinearProblem region,
        FollowerProblem problem,
        AuditQuestion question,
        CancellationToken cancellation
    )
    {
        Regret? content = null;
        foreach (
            var (best, objective) in LinearSolver.SolveInTurn(region, problem.Objectives, cancellation).Zip(problem.Objectives)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            switch (best.Status)
            {
                case SolveStatus.Infeasible:
                    return new(problem.Name, objective.Name, Gain: null, Deviates: false);
                case SolveStatus.Unbounded:
                    return new(problem.Name, objective.Name, double.PositiveInfinity, Deviates: true);
                case not SolveStatus.Optimal:
                    throw new NumericalTroubleException();
            }

            // A constant in the objective must not widen the tolerance.
            var gain = Math.Max(0, objective.Sign * (objective.ValueAt(question.Answer) - best.Value));
            var size = Math.Max(objective.Terms.UnitScale(), Math.Abs(best.Value - objective.Constant));
            if (gain > question.Tolerance * size)
            {
                return new(problem.Name, objective.Name, gain, Deviates: true);
            }

            content ??= new(problem.Name, objective.Name, gain, Deviates: false);
        }

        return content!;
    }
}
