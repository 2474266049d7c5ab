using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Exact.ReactionCurves;

/// <summary>
/// Finds margins at the curves' jumps that verification can see, and that leave out no plan which it would pass.
/// </summary>
/// <param name="model">The stage's model.</param>
/// <param name="context">The way to the followers.</param>
/// <param name="problemWith">The choice with the curves' own margins multiplied by a factor.</param>
/// <param name="choose">Solves it.</param>
internal sealed class JumpMargins(
    CrispModel model, SolveContext context, Func<double, ChoiceProblem> problemWith, Func<ChoiceProblem, Chosen> choose)
{
    private const double Step = 10;
    private static readonly double[] Wider = [10, 100, 1000];
    private static readonly double[] Narrower = [0.1, 0.01, 0.001];

    public Chosen Best()
    {
        var best = choose(problemWith(1));
        foreach (var factor in Wider.TakeWhile(_ => IsTooNear(best)))
        {
            // After a stop there is no new search, but the plan in hand can still move away from its jumps.
            var problem = problemWith(factor);
            var wider = context.Stop.IsCancellationRequested ? null : choose(problem);
            best = wider is null || context.Stop.IsCancellationRequested ? Chooser.Retreated(best, problem) : wider;
        }

        // The leader's rows may leave room only inside a margin.
        foreach (var factor in Narrower.TakeWhile(_ => !context.Stop.IsCancellationRequested && best.LimitOutOfReach is not null))
        {
            if (Narrowed(factor) is not { } nearer)
            {
                break;
            }

            // A narrow margin is within a linear solver's tolerance, so the rows are checked far more closely.
            if (
                nearer.Choice.Cost < best.Choice.Cost
                && PlanVerifier.Breaches(
                    model.Variables, model.Leader.Rows, nearer.Problem.PlanOf(nearer.Choice), Tolerances.TightFeasibility).IsEmpty
                && !IsTooNear(nearer)
            )
            {
                best = nearer;
            }
        }

        // A stop leaves it open what lies inside the margins.
        var unproved = best.Choice.Picks is null ? SolveStatus.Stopped : SolveStatus.Feasible;
        return context.Stop.IsCancellationRequested && best.LimitOutOfReach is { } limit
            ? best with { Choice = best.Choice with { Status = unproved, Bound = limit } }
            : best;
    }

    /// <summary>Null once the margin is too thin for the linear solver to decide on.</summary>
    private Chosen? Narrowed(double factor)
    {
        try
        {
            return choose(problemWith(factor));
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    /// <summary>
    /// Where a quota has a very small coefficient, another solver cannot tell the usual margin from the jump itself.
    /// </summary>
    private bool IsTooNear(Chosen chosen)
    {
        List<Enquiry> audits =
        [
            .. (chosen.Choice.Picks ?? [])
                .Index()
                .Where(each =>
                    each.Item.Piece >= 0
                    && chosen.Problem.IsAtJump(each.Index, each.Item, Step / Math.Min(1, chosen.Problem.Caution))
                )
                .Select(each => new Enquiry(
                    model.FollowerProblems[each.Index],
                    new AuditQuestion(each.Item.Point[^1..], each.Item.Point[..^1], Tolerances.Verification)
                )),
        ];
        return audits.Count > 0
            && Array.Exists(context.Audit(audits), reply => reply.Regret.Deviates);
    }
}
