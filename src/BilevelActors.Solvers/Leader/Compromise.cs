using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>
/// Balances the leader's objectives: satisfaction runs from an objective's worst value in the payoff table (0) to its best (1),
/// and the plan maximises the least satisfaction, then their sum.
/// </summary>
internal static class Compromise
{
    public const string Goal = "least satisfaction";

    /// <summary>The bound is on the least satisfaction.</summary>
    public static StageOutcome Optimize(CrispModel model, PayoffTable table, SolveContext context)
    {
        if (!table.IsComplete)
        {
            return WithoutTable(table);
        }

        double LeastAt(double[] plan) => table.SatisfactionAt(plan).Min(satisfaction => satisfaction.Level);
        var start = table.Plans.MaxBy(LeastAt)!;
        var level = model.Variables.Length;
        var ranges = table.Objectives.Zip(table.SatisfactionAt(start)).ToList();
        var floors = ranges.Select(range =>
            range.First.NoWorseThan(range.Second.Worst) with
            {
                Terms = range.First.Terms.Add(new(level, range.Second.Worst - range.Second.Best)).Merged(),
            }
        );
        var widened = model.WithLeaderVariables(new CrispVariable(Goal, 0, 1));
        widened = widened.WithLeader(widened.Leader.Rows.AddRange(floors), widened.Leader.Objectives);

        var least = new CrispObjective(Goal, Sense.Maximize, [new(level, 1)]);
        var outcome = Lexicographic.Optimize(
            new Stage(widened, least, context.Options.Gap) { Start = [.. start, LeastAt(start)] },
            [TotalSatisfaction(ranges)],
            context
        );

        var tableNotes = table.Optima.SelectMany(optimum => optimum.Notes);
        var isTableCut =
            table.Optima.Any(optimum => optimum.Status != SolveStatus.Optimal) && context.Stop.IsCancellationRequested;
        return outcome with
        {
            Status = isTableCut ? SolveStatus.Feasible : outcome.Status,
            Values = outcome.Values?[..level],
            Notes = [.. outcome.Notes, .. tableNotes.Select(note => $"In the payoff table: {note}").Distinct()],
        };
    }

    private static CrispObjective TotalSatisfaction(List<(CrispObjective Objective, ObjectiveSatisfaction Range)> ranges)
    {
        var traded = ranges.Where(each => each.Range.Best != each.Range.Worst).ToList();
        return new(
            "total satisfaction",
            Sense.Maximize,
            traded.SelectMany(each => each.Objective.Terms.Times(1 / (each.Range.Best - each.Range.Worst))).Merged(),
            traded.Sum(each => (each.Objective.Constant - each.Range.Worst) / (each.Range.Best - each.Range.Worst))
        );
    }

    private static StageOutcome WithoutTable(PayoffTable table)
    {
        var (last, objective) = (table.Optima[^1], table.Objectives[table.Optima.Length - 1]);
        if (last.Status == SolveStatus.Unbounded)
        {
            return last with { Notes = last.Notes.Add($"{objective.Name} improves without limit, so there is no compromise.") };
        }

        return table.Plans.FirstOrDefault() is { } plan
            ? new StageOutcome(SolveStatus.Feasible, plan)
            {
                Method = table.Optima[0].Method,
                Notes =
                [
                    $"The solve was stopped before the objectives were balanced: this plan puts {table.Objectives[0].Name} first.",
                ],
            }
            : last with
            {
                Bound = null,
            };
    }
}
