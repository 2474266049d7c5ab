using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Ranges;

namespace BilevelActors.Negotiation.Protocols;

/// <summary>
/// What the quota and mediated protocols share: every follower gives a best answer. A demand limits what the leader may decide,
/// and never how a follower answers, so the followers and their curves stay as they are.
/// </summary>
internal abstract class BestAnswerProtocol(CrispModel model) : RowProtocol(new(model, model))
{
    private readonly Dictionary<string, StageOutcome> optima = [];

    /// <summary>The leader's ranges are those of the payoff table, as in a solve. A follower's span all plans.</summary>
    public override ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context)
    {
        var table = new Dictionary<string, double[]>();
        var hasPlan = false;
        foreach (var objective in model.Leader.Objectives)
        {
            var optimum = OptimumOf(objective, context);
            hasPlan |= optimum.Status != SolveStatus.Infeasible;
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
            .. model.Leader.Objectives.Select(objective => LeaderRange(objective, table, plans, context)),
            .. FollowerRanges(hasPlan, context),
        ];
        return
        [
            .. ranges.Select(range => range is { Best: not null, Worst: not null }
                ? range
                : Levels.Closed(range, [.. plans.Select(plan => Space.Rows.Quantity(range.Objective).ValueAt(plan))])),
        ];
    }

    public override SolveResult WhyNoPlan(Agenda agenda, SolveContext context)
    {
        var ranked = SpaceFor(agenda).Model;
        var outcome = context.Optimize(new Stage(ranked, CrispObjective.None, context.Options.Gap));
        return ExactSolve.Report(
            ranked, new(SolveStatus.Infeasible) { Method = outcome.Method }, model.Leader.Objectives[0], context);
    }

    /// <summary>A row of the payoff table: one of the leader's objectives first, with no demands.</summary>
    protected StageOutcome OptimumOf(CrispObjective objective, SolveContext context)
    {
        var optimum = optima.GetValueOrDefault(objective.Name) ?? Lexicographic.Favouring(model, objective, context);
        return context.Stop.IsCancellationRequested ? optimum : optima[objective.Name] = optimum;
    }

    private ObjectiveRange LeaderRange(
        CrispObjective objective, Dictionary<string, double[]> table, List<double[]> plans, SolveContext context)
    {
        var range = new ObjectiveRange(objective.Name, model.Leader.Name, objective.Sense, null, null);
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
        var worst = context.Optimize(new Stage(model, objective.Reversed(), context.Options.Gap)).Values;
        plans.AddRange(worst is null ? [] : [worst]);
        return range with { Worst = worst is null ? null : objective.ValueAt(worst) + 0.0 };
    }

    private IEnumerable<ObjectiveRange> FollowerRanges(bool hasPlan, SolveContext context)
    {
        List<(string Party, CrispObjective Objective)> owned =
            [.. model.Followers.SelectMany(follower => follower.Objectives, (follower, objective) => (follower.Name, objective))];
        var ends = hasPlan
            ? AttainableRanges.Of(
                model, [.. owned.SelectMany(each => new[] { each.Objective, each.Objective.Reversed() })], context)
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
