using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Verifying;

/// <summary>
/// Solves a follower afresh. Exact arithmetic has the last word when floating point objects to an answer, reaches no verdict,
/// or has numbers too far apart to be believed.
/// </summary>
internal static class FollowerAudit
{
    /// <exception cref="NumericalTroubleException">Neither could decide.</exception>
    public static Regret Of(FollowerProblem problem, AuditQuestion question, CancellationToken cancellation)
    {
        var inDoubles = LibraryAudit.Of(problem, question, cancellation);
        var isBelieved = inDoubles is { Gain: not null }
            && (!inDoubles.Deviates || (inDoubles.Objective != problem.Objectives[0].Name && problem.MayHideOwnTies()))
            && NumberSpread.Of(problem.Variables, problem.Rows, problem.Objectives) <= Tolerances.AuditedSpread;
        return (isBelieved ? null : RationalAudit.Of(problem, question, cancellation))
            ?? inDoubles
            ?? throw new NumericalTroubleException();
    }

    /// <summary>The regret in the first objective in which the answer and the best one differ.</summary>
    /// <param name="problem">The follower.</param>
    /// <param name="question">The answer.</param>
    /// <param name="comparisons">
    /// For each objective in turn: the gain, the best value without its constant, and the gain that rounding explains.
    /// </param>
    public static Regret Judged(
        FollowerProblem problem, AuditQuestion question, IEnumerable<(double Gain, double Best, double Rounding)> comparisons)
    {
        Regret? content = null;
        foreach (var ((gain, best, rounding), objective) in comparisons.Zip(problem.Objectives))
        {
            var allowed = (question.Tolerance * Math.Max(objective.Terms.UnitScale(), Math.Abs(best))) + rounding;
            if (gain > allowed)
            {
                return new(problem.Name, objective.Name, gain, Deviates: true);
            }

            // The rows' allowance can make an answer better than the best, and then it does not tie with it.
            content ??= new(problem.Name, objective.Name, Math.Max(0, gain), Deviates: false);
            if (-gain > allowed)
            {
                break;
            }
        }

        return content!;
    }

    /// <summary>Whether the answer meets the follower's own rows and domains within the tolerance.</summary>
    public static bool IsFeasible(FollowerProblem problem, AuditQuestion question) => PlanVerifier
        .Breaches(problem.Variables, problem.Rows, [.. question.Answer, .. question.Decision], question.Tolerance).IsEmpty;

    public static double TermsAt(CrispObjective objective, double[] answer) =>
        objective.Terms.Sum(term => Math.Abs(term.Coefficient * answer[term.Variable]));
}
