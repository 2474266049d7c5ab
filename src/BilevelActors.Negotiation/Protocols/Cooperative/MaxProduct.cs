using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>
/// Maximises the product of the satisfactions, each counted from 0 to 1. The sum of their logarithms is concave, so tangents
/// bound it from above, and each linear programme adds the tangents at its own answer until the bound meets the best plan.
/// </summary>
internal static class MaxProduct
{
    private const int MostProgrammes = 200;
    private const double Tolerance = 1e-7;

    public static JointPlan Of(JointProblem problem)
    {
        var best = problem.PlanOf(problem.Solve(problem.MaxMin(ceiling: 1)));
        if (best is not { Status: SolveStatus.Optimal, Values: { } values } || problem.Stakes.IsEmpty)
        {
            return best;
        }

        double[] LevelsAt(double[] plan) => [.. problem.Stakes.Select(stake => Math.Min(1, stake.Level.ValueAt(plan)))];
        var levels = LevelsAt(values);
        if (levels.Min() <= Tolerance)
        {
            return best with { Notes = ["The product is zero in every plan, so this is the max-min plan."] };
        }

        var logarithms = problem.Stakes
            .Select(stake => new CrispVariable($"log of {stake.Name}", double.NegativeInfinity, 0))
            .ToList();
        var sum = new CrispObjective(
            "log of the product", Sense.Maximize, [.. logarithms.Select((_, index) => new Term(problem.Added + index, 1))]);
        var (tangents, highest) = (new List<CrispRow>(), levels.Sum(Math.Log));
        for (var count = 0; count < MostProgrammes; count++)
        {
            tangents.AddRange(
                problem.Stakes.Select((stake, index) => Tangent(stake.Level, problem.Added + index, levels[index])));
            var solution = problem.Solve(problem.Extended(logarithms, tangents, sum));
            if (solution.Status != SolveStatus.Optimal)
            {
                break;
            }

            var reached = LevelsAt(solution.Values!);
            if (reached.Min() > 0 && reached.Sum(Math.Log) > highest)
            {
                (best, highest) = (problem.PlanOf(solution), reached.Sum(Math.Log));
            }

            if (solution.Value - highest <= Tolerance * levels.Length)
            {
                return best;
            }

            // The logarithm has no tangent at zero or below, so approach it by steps.
            levels = [.. reached.Zip(levels, (now, before) => now > before / 8 ? now : before / 8)];
        }

        return best with { Status = SolveStatus.Feasible, Notes = ["The product was not proved to be the greatest."] };
    }

    /// <summary><c>t &lt;= log(a) + (m - a) / a</c>, as <c>m - a t &gt;= a (1 - log(a))</c>.</summary>
    private static CrispRow Tangent(CrispObjective level, int logarithm, double at) =>
        level.Plus(logarithm, -at, atLeast: at * (1 - Math.Log(at)));
}
