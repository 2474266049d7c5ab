using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>The older ways to settle several fuzzy goals, each followed by the Pareto test.</summary>
internal static class ComparisonMethods
{
    public const string WeightedSumName = "weighted-sum";
    public const string LexicographicName = "lexicographic";

    private static readonly OrderedDictionary<string, Func<JointProblem, Weights, JointPlan>> All = new()
    {
        // Zimmermann: satisfaction beyond a goal counts for nothing.
        ["max-min"] = (problem, _) => problem.ParetoOptimal(problem.PlanOf(problem.Solve(problem.MaxMin(ceiling: 1)))),
        ["max-product"] = (problem, _) => problem.ParetoOptimal(MaxProduct.Of(problem)),

        // Sakawa: the least largest shortfall from reference levels of 1, which is negative once every goal is passed.
        ["minimax"] = (problem, _) =>
            problem.ParetoOptimal(problem.PlanOf(problem.Solve(problem.MaxMin(double.PositiveInfinity)))),
        ["two-phase"] = (problem, _) => problem.MaxMinThenTotal(double.PositiveInfinity),
        [WeightedSumName] = (problem, weights) => problem.ParetoOptimal(WeightedSum(problem, weights)),
        [LexicographicName] = (problem, _) => problem.ParetoOptimal(Lexicographic(problem)),
    };

    public static IEnumerable<string> Names => All.Keys;

    public static JointPlan Run(string name, JointProblem problem, Weights weights) => All[name](problem, weights);

    /// <summary>The objectives in their own units, each times its weight.</summary>
    private static JointPlan WeightedSum(JointProblem problem, Weights weights)
    {
        // Only the ratios matter, and weights that are all small would fall below the solver's tolerance.
        var weighted = problem.Stakes.Where(stake => weights.Of(stake) > 0).ToList();
        var unit = weighted.Select(weights.Of).DefaultIfEmpty(1).Max() is < 1 and var largest ? largest : 1;
        var costs = weighted.SelectMany(stake => stake.Objective.AsCost().Terms.Times(weights.Of(stake) / unit));
        return problem.PlanOf(problem.Solve(problem.Extended([], [], new("weighted sum", Sense.Minimize, costs.Merged()))));
    }

    /// <summary>The main objectives, then the rest in written order, while each stays within its tolerance if all can.</summary>
    private static JointPlan Lexicographic(JointProblem problem)
    {
        List<CrispRow> kept = [.. problem.Stakes.Select(stake => stake.Level.NoWorseThan(0))];
        var plan = problem.PlanOf(problem.Solve(problem.Extended([], kept, CrispObjective.None)));
        if (plan.Status == SolveStatus.Infeasible)
        {
            kept.Clear();
            plan = problem.PlanOf(problem.Solve(problem.Region)) with
            {
                Notes = ["No plan keeps every objective within its tolerance."],
            };
        }

        foreach (var level in problem.Stakes.OrderBy(stake => !stake.IsMain).Select(stake => stake.Level))
        {
            if (plan.Status != SolveStatus.Optimal)
            {
                break;
            }

            plan = problem.Improved(plan, kept, level);
            kept.Add(level.NoWorseThan(level.ValueAt(plan.Values)));
        }

        return plan;
    }
}
