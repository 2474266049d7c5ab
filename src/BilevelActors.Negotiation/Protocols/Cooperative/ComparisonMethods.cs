using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>The older ways to settle several fuzzy goals, each followed by the Pareto test.</summary>
internal static class ComparisonMethods
{
    private static readonly OrderedDictionary<string, Func<JointProblem, JointPlan>> All = new()
    {
        // Zimmermann: satisfaction beyond a goal counts for nothing.
        ["max-min"] = problem => problem.ParetoOptimal(problem.PlanOf(problem.Solve(problem.MaxMin(ceiling: 1)))),
        ["max-product"] = problem => problem.ParetoOptimal(MaxProduct.Of(problem)),

        // Sakawa: the least largest shortfall from reference levels of 1, which is negative once every goal is passed.
        ["minimax"] = problem => problem.ParetoOptimal(problem.PlanOf(problem.Solve(problem.MaxMin(double.PositiveInfinity)))),
        ["two-phase"] = problem => problem.MaxMinThenTotal(double.PositiveInfinity),
        ["weighted-sum"] = problem => problem.ParetoOptimal(WeightedSum(problem)),
        ["lexicographic"] = problem => problem.ParetoOptimal(Lexicographic(problem)),
    };

    public static IEnumerable<string> Names => All.Keys;

    public static JointPlan Run(string name, JointProblem problem) => All[name](problem);

    /// <summary>The objectives in their own units, with a main one counted twice.</summary>
    private static JointPlan WeightedSum(JointProblem problem)
    {
        var costs = problem.Stakes.SelectMany(stake => stake.Objective.AsCost().Terms.Times(stake.IsMain ? 2 : 1));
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
