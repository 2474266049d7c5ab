using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols.Quota;

/// <summary>
/// Each proposal is the leader's exact optimum. A demand is a row of the leader's: it limits what the leader may decide, and
/// never how a follower answers, so the followers and their curves stay as they are.
/// </summary>
internal sealed class QuotaProtocol(CrispModel model) : IProtocol
{
    private readonly DemandRows rows = new(model);

    /// <summary>The leader's ranges are those of the payoff table, as in the compromise of a solve.</summary>
    public ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context)
    {
        var plans = new List<double[]>();
        var bounded = new HashSet<string>();
        foreach (var objective in model.Leader.Objectives)
        {
            var optimum = Lexicographic.Favouring(model, objective, context);
            if (optimum.Values is { } plan)
            {
                plans.Add(plan);
                bounded.Add(objective.Name);
            }
            else if (optimum.Status != SolveStatus.Unbounded)
            {
                break;
            }
        }

        var table = plans.ToList();
        ObjectiveRange LeaderRange(CrispObjective objective)
        {
            var range = new ObjectiveRange(objective.Name, model.Leader.Name, objective.Sense, null, null);
            if (!bounded.Contains(objective.Name))
            {
                return range;
            }

            var costs = table.Select(plan => objective.Sign * objective.ValueAt(plan)).ToList();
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

        ImmutableArray<ObjectiveRange> ranges = [.. model.Leader.Objectives.Select(LeaderRange), .. stated];
        return ImmutableArray.CreateRange(ranges, range => range is { Best: not null, Worst: not null }
            ? range
            : Levels.Closed(range, [.. plans.Select(plan => rows.Quantity(range.Objective).ValueAt(plan))]));
    }

    public Round Propose(Agenda agenda, SolveContext context)
    {
        var demanding = With(AsRanked(agenda), rows.Of(agenda.Demands));
        var main = agenda.Of(model.Leader.Name).Main ?? context.Options.Objective;
        var scales = agenda.Ranges.Take(model.Leader.Objectives.Length).Select(range => Scale.Of(range)).ToList();
        var result = main is null && scales.Count > 1 && scales.All(scale => scale is not null)
            ? Balanced(demanding, scales, context)
            : Favouring(demanding, main is null ? model.Leader.Objectives[0] : rows.Quantity(main), context);
        if (result.Plan is not { } found)
        {
            return new(agenda.Number, result);
        }

        var plan = Plan.Of(model, [.. found.Variables.Take(model.Variables.Length).Select(variable => variable.Value)]);
        return new(agenda.Number, result with { Plan = plan, Satisfaction = Levels.Rate(plan, agenda) });
    }

    public IDemandTrial TrialFor(Agenda agenda, SolveContext context)
    {
        var ranked = AsRanked(agenda);
        return new RowTrial(rows, (demands, objective) =>
        {
            var outcome = context.Optimize(new Stage(With(ranked, demands), objective, context.Options.Gap));
            return (outcome.Status, outcome.Values);
        });
    }

    public SolveResult WhyNoPlan(Agenda agenda, SolveContext context)
    {
        var ranked = AsRanked(agenda);
        var outcome = context.Optimize(new Stage(ranked, CrispObjective.None, context.Options.Gap));
        return ExactSolve.Report(
            ranked, new(SolveStatus.Infeasible) { Method = outcome.Method }, model.Leader.Objectives[0], context);
    }

    private static CrispModel With(CrispModel model, IEnumerable<CrispRow> added) =>
        model.WithLeader(model.Leader.Rows.AddRange(added), model.Leader.Objectives);

    private static SolveResult Favouring(CrispModel model, CrispObjective main, SolveContext context) =>
        ExactSolve.Report(model, Lexicographic.Favouring(model, main, context), main, context, explain: false);

    /// <summary>The compromise on the scales of the first round, so that satisfaction means the same in every round.</summary>
    private static SolveResult Balanced(CrispModel model, List<Scale?> scales, SolveContext context)
    {
        List<CrispObjective> levels =
        [
            .. model.Leader
                .Objectives.Zip(scales)
                .Where(each => !each.Second!.Value.IsFlat)
                .Select(each => each.Second!.Value.LevelOf(each.First)),
        ];
        var least = new CrispObjective(Levels.Least, Sense.Maximize, [new(model.Variables.Length, 1)]);
        var widened = With(
            model.WithLeaderVariables(new CrispVariable(Levels.Least, double.NegativeInfinity, 1)),
            levels.Select(level => level.Plus(model.Variables.Length, -1, atLeast: 0)));
        var outcome = Lexicographic.Optimize(new Stage(widened, least, context.Options.Gap), [Levels.Sum(levels)], context);
        return ExactSolve.Report(widened, outcome, least, context, explain: false);
    }

    /// <summary>The model in which each follower that has named a main objective answers with that one first.</summary>
    private CrispModel AsRanked(Agenda agenda)
    {
        bool IsReranked(CrispParty follower) => agenda.Of(follower.Name).Main is { } main && main != follower.Objectives[0].Name;
        CrispParty Ranked(CrispParty follower) =>
            follower with
            {
                Objectives = [.. follower.Objectives.OrderBy(objective => objective.Name != agenda.Of(follower.Name).Main)],
            };

        return model.Followers.Any(IsReranked)
            ? new(model.Title, model.Variables, model.Leader, ImmutableArray.CreateRange(model.Followers, Ranked))
            : model;
    }
}
