using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Verifying;

/// <summary>A follower's audit in exact arithmetic.</summary>
internal sealed class RationalAudit(FollowerProblem problem, AuditQuestion question, WorkBudget budget)
{
    private readonly DeltaRational[] point =
        [.. question.Answer.Concat(question.Decision).Select(value => (DeltaRational)value.ToRational())];

    /// <summary>Null past the budget.</summary>
    public static Regret? Of(FollowerProblem problem, AuditQuestion question, CancellationToken cancellation)
    {
        try
        {
            return RationalSolver.Fits(problem.Variables.Length, problem.Rows.Length)
                ? new RationalAudit(problem, question, new(RationalSolver.UsualBudget, cancellation)).Run()
                : null;
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    private Regret Run()
    {
        var exact = RationalAnswer.ProblemOf(problem);

        // An answer that is feasible only by the tolerance is compared with others that get the same allowance.
        return In(exact)
            ?? (FollowerAudit.IsFeasible(problem, question) ? In(Admitting(exact)) : null)
            ?? new(problem.Name, problem.Objectives[0].Name, Gain: null, Deviates: false);
    }

    private RationalProblem Admitting(RationalProblem exact) => exact with
    {
        Bounds =
            [.. exact.Bounds.Zip(point, (each, at) => (Rational.Min(each.Lower, at.Real), Rational.Max(each.Upper, at.Real)))],
        Rows =
        [
            .. from row in exact.Rows
               let activity = RationalProblem.ValueOf(row.Terms, point)
               select new RationalRow(
                   row.Terms, activity < row.Lower ? activity : row.Lower, activity > row.Upper ? activity : row.Upper),
        ],
    };

    /// <summary>Null when the region is empty.</summary>
    private Regret? In(RationalProblem exact)
    {
        var (own, levels) = (question.Answer.Length, exact.Costs.Length);
        RationalAnswer Answers() => new(exact with { Costs = exact.Costs[..levels] }, own, budget);
        var (status, best) = Answers().To(point[own..]);
        for (; status == SolveStatus.Unbounded; (status, best) = Answers().To(point[own..]))
        {
            levels--;
        }

        if (best is null)
        {
            return null;
        }

        var slopes = Answers().WithIntegersFixed(point[own..], best);
        return FollowerAudit.Judged(problem, question, exact.Costs.Select((cost, level) =>
        {
            if (level == levels)
            {
                return (double.PositiveInfinity, 0, 0);
            }

            // The best value moves with the rounding of the decision, and with the room that rounded rows were given.
            double Rate(int variable) => Math.Abs(slopes.Slope(cost, variable).ToDouble());
            var terms = question.Decision.Select((value, seen) => Math.Abs(value) * Rate(own + seen)).Sum()
                + FollowerAudit.TermsAt(problem.Objectives[level], question.Answer);
            var room = problem.Rows
                .Select((row, index) => RationalProblem.RoomOf(row.Terms, row.Lower, row.Upper) * Rate(slopes.Columns + index))
                .Sum();
            var least = RationalProblem.ValueOf(cost, best.Values);
            var gain = RationalProblem.ValueOf(cost, point) - least;
            return (gain.Real.ToDouble(), least.Real.ToDouble(), (Tolerances.LimitRounding * terms) + (2 * room));
        }));
    }
}
