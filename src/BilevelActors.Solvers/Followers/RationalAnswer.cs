using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Solvers.Followers;

/// <summary>A follower's best answers in exact arithmetic.</summary>
/// <param name="problem">Its problem, in which the leader's variables come last.</param>
/// <param name="own">How many variables are its own.</param>
/// <param name="budget">What all answers together may cost.</param>
internal sealed class RationalAnswer(RationalProblem problem, int own, WorkBudget budget)
{
    public RationalTerm[][] Costs => problem.Costs;

    public static RationalProblem ProblemOf(FollowerProblem follower) => RationalProblem.Of(
        [.. follower.Variables, .. follower.Seen.Select(_ => new CrispVariable("", 0, 0))], follower.Rows, follower.Objectives);

    /// <summary>The status, and the tableau at the best answer when there is one.</summary>
    public (SolveStatus Status, RationalSimplex? Best) To(DeltaRational[] decision) =>
        RationalBranching.Solve(costs => Load(decision, costs), problem.Integers, Costs);

    /// <summary>
    /// The same answer in a basis that holds no integer, so that its slopes show how the rest follows the decision.
    /// </summary>
    public RationalSimplex WithIntegersFixed(DeltaRational[] decision, RationalSimplex best)
    {
        if (problem.Integers.Length == 0)
        {
            return best;
        }

        var rest = Load(decision, Costs);
        Array.ForEach(problem.Integers, integer => rest.SetBounds(integer, best.Values[integer], best.Values[integer]));
        rest.Solve();
        return rest;
    }

    private RationalSimplex Load(DeltaRational[] decision, RationalTerm[][] costs)
    {
        var tableau = new RationalSimplex(problem with { Costs = costs }, budget);
        foreach (var (seen, value) in decision.Index())
        {
            tableau.SetBounds(own + seen, value, value);
        }

        return tableau;
    }
}
