using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Ranges;

namespace BilevelActors.Negotiation.Protocols;

/// <summary>The leader's ranges are those of the payoff table, as in a solve. A follower's span all plans.</summary>
/// <param name="written">The model as it was written, which gives the order of the ranges.</param>
/// <param name="space">The plans.</param>
/// <param name="context">The way to the followers.</param>
internal sealed class BestAnswerRanges(CrispModel written, PlanSpace space, SolveContext context)
{
    /// <param name="optimumOf">A row of the payoff table.</param>
    public ImmutableArray<ObjectiveRange> All(Func<CrispObjective, StageOutcome> optimumOf)
    {
        var table = new Dictionary<string, double[]>();
        var (hasPlan, isProved) = (false, true);
        foreach (var objective in written.Leader.Objectives)
        {
            var optimum = optimumOf(objective);
            hasPlan |= optimum.Status != SolveStatus.Infeasible;
            isProved &= IsProved(optimum);
            if (optimum.Values is { } plan)
            {
                table[objective.Name] = plan;
            }
            else if (optimum.Status != SolveStatus.Unbounded)
            {
                break;
            }
        }

        var plans = table.Values.ToList();
        List<ObjectiveRange> ranges =
        [
            .. written.Leader.Objectives.Select(objective => OfLeader(objective, table, plans, isProved)),
            .. OfFollowers(hasPlan),
        ];
        return
        [
            .. ranges.Select(range => range is { Best: not null, Worst: not null }
                ? range
                : Levels.Closed(range, [.. plans.Select(plan => space.Rows.Quantity(range.Objective).ValueAt(plan))])),
        ];
    }

    private static bool IsProved(StageOutcome outcome) => outcome.Status is not (SolveStatus.Feasible or SolveStatus.Stopped);

    private ObjectiveRange OfLeader(
        CrispObjective objective, Dictionary<string, double[]> table, List<double[]> plans, bool isTableProved)
    {
        var range = new ObjectiveRange(objective.Name, written.Leader.Name, objective.Sense, null, null)
        {
            IsEstimated = !isTableProved,
        };
        if (!table.ContainsKey(objective.Name))
        {
            return range;
        }

        var costs = table.Values.Select(plan => objective.Sign * objective.ValueAt(plan)).ToList();
        range = range with { Best = (objective.Sign * costs.Min()) + 0.0, Worst = (objective.Sign * costs.Max()) + 0.0 };
        if (!Scale.IsRounding(costs.Max() - costs.Min(), costs.Min()))
        {
            return range;
        }

        // No other objective of the leader's pulls against this one, but demands will.
        var worst = context.Optimize(new Stage(space.Model, objective.Reversed() with { Constant = 0 }, context.Options.Gap));
        plans.AddRange(worst.Values is null ? [] : [worst.Values]);
        return range with
        {
            Worst = worst.Values is null ? null : objective.ValueAt(worst.Values) + 0.0,
            IsEstimated = !(isTableProved && IsProved(worst)),
        };
    }

    private IEnumerable<ObjectiveRange> OfFollowers(bool hasPlan)
    {
        List<(string Party, CrispObjective Objective)> owned =
            [.. written.Followers.SelectMany(follower => follower.Objectives, (follower, own) => (follower.Name, own))];
        var ends = hasPlan
            ? AttainableRanges.Of(
                space.Model, [.. owned.SelectMany(each => new[] { each.Objective, each.Objective.Reversed() })], context)
            : new Extreme[2 * owned.Count];
        return owned.Select((each, index) =>
        {
            var (best, worst) = (ends[2 * index], ends[(2 * index) + 1]);
            return new ObjectiveRange(each.Objective.Name, each.Party, each.Objective.Sense, best.Value, worst.Value)
            {
                IsEstimated = hasPlan && !(best.IsAttained && worst.IsAttained),
            };
        });
    }
}
