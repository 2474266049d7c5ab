using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>
/// The multipliers of max-min are the trade-off ratios between satisfactions m, and their reciprocals, scaled to a largest of 1,
/// are the first reference levels r. Each iteration minimises v &gt;= 0 with r - m &lt;= v for the main objectives and
/// |r - m| &lt;= v for the others, and then moves each level halfway: down to m if that fell short, else from m up to 1.
/// </summary>
internal static class ReferenceLevels
{
    public const string Name = "reference-levels";

    /// <summary>Halving settles within about 25 steps, so levels that move for this long are going round in a circle.</summary>
    private const int MostIterations = 40;
    private const double Tolerance = 1e-7;

    /// <summary>The max-min plan and, if there is one, a level for each stake.</summary>
    public static (JointPlan Plan, double[]? Levels) First(JointProblem problem)
    {
        var programme = problem.MaxMin(double.PositiveInfinity);
        var solution = problem.Solve(programme);
        if (solution.Values is not { } values)
        {
            return (problem.PlanOf(solution), null);
        }

        // Integers have no multipliers, so the trade-offs are those with the integers as they are in this plan.
        var settled = programme.Variables.Zip(
            values, (variable, value) => variable.IsInteger ? new(variable.Name, value, value) : variable);
        var duals = programme.HasIntegers ? problem.Solve(programme with { Variables = [.. settled] }).Duals : solution.Duals;
        var multipliers = duals is null
            ? new double[problem.Stakes.Length]
            : Array.ConvertAll(duals[^problem.Stakes.Length..], Math.Abs);
        var least = multipliers.Where(multiplier => multiplier > Tolerance).DefaultIfEmpty().Min();
        return (
            problem.PlanOf(solution),
            Array.ConvertAll(multipliers, multiplier => multiplier > Tolerance ? least / multiplier : 1));
    }

    /// <summary>Iterates until every main goal is met or the levels settle. Returns the levels that gave the plan.</summary>
    public static (JointPlan Plan, double[] Levels) Iterate(JointProblem problem, double[] levels, Func<Stake, bool> isMain)
    {
        JointPlan? previous = null;
        for (var iteration = 1; ; iteration++)
        {
            var plan = Nearest(problem, levels, isMain);
            if (plan is not { Status: SolveStatus.Optimal, Values: { } values })
            {
                return (
                    plan.Values is null && previous is not null ? previous with { Status = SolveStatus.Feasible } : plan, levels);
            }

            var reached = problem.Stakes.Select(stake => stake.Level.ValueAt(values)).ToArray();
            var next = reached.Zip(levels, (m, r) => m < r - Tolerance ? (m + r) / 2 : (1 + m) / 2).ToArray();
            var isMet = problem.Stakes.Zip(reached).All(each => !isMain(each.First) || each.Second >= 1 - Tolerance);
            if (isMet || next.Zip(levels).All(each => Math.Abs(each.First - each.Second) <= Tolerance))
            {
                return (plan, levels);
            }

            if (iteration == MostIterations)
            {
                return (
                    plan with
                    {
                        Notes = [$"The reference levels had not settled after {MostIterations} iterations."],
                    },
                    levels);
            }

            (previous, levels) = (plan, next);
        }
    }

    private static JointPlan Nearest(JointProblem problem, double[] levels, Func<Stake, bool> isMain)
    {
        var rows = new List<CrispRow>();
        foreach (var (stake, level) in problem.Stakes.Zip(levels))
        {
            rows.Add(stake.Level.Plus(problem.Added, 1, atLeast: level));
            if (!isMain(stake))
            {
                rows.Add(stake.Level.AsCost().Plus(problem.Added, 1, atLeast: -level));
            }
        }

        const string Deviation = "largest deviation";
        return problem.PlanOf(
            problem.Solve(
                problem.Extended(
                    [new(Deviation, 0, double.PositiveInfinity)],
                    rows,
                    new(Deviation, Sense.Minimize, [new(problem.Added, 1)]))));
    }
}
