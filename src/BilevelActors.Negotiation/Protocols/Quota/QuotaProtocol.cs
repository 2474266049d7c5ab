using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Shortfalls;

namespace BilevelActors.Negotiation.Protocols.Quota;

/// <summary>
/// Each proposal is the leader's exact optimum among the plans that honour all demands, and goals as far as can be.
/// </summary>
internal sealed class QuotaProtocol(CrispModel model) : BestAnswerProtocol(model)
{
    private const double AnyGoodPlan = 0.1;

    private readonly CrispParty leader = model.Leader;

    /// <summary>The ranges under the written order of objectives, and under the latest other one.</summary>
    private ImmutableArray<ObjectiveRange>? asWritten;
    private (ImmutableArray<string> Firsts, ImmutableArray<ObjectiveRange> Ranges)? asRanked;

    public override ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context) =>
        asWritten ??= base.Settle(stated, context);

    /// <summary>A follower that answers with another objective first has other plans, and so has everybody else.</summary>
    public override ImmutableArray<ObjectiveRange> RangesFor(Agenda agenda, SolveContext context)
    {
        var space = SpaceFor(agenda);
        if (space == Space)
        {
            return space.Model.Followers.Any(follower => follower.Objectives.Length > 1) ? Settle([], context) : agenda.Ranges;
        }

        var firsts = ImmutableArray.CreateRange(space.Model.Followers, follower => follower.Objectives[0].Name);
        if (asRanked?.Firsts.SequenceEqual(firsts) != true)
        {
            var ranges = new BestAnswerRanges(Space.Model, space, context);
            asRanked = (firsts, ranges.All(objective => Lexicographic.Favouring(space.Model, objective, context)));
        }

        return asRanked!.Value.Ranges;
    }

    public override Round Propose(Agenda agenda, SolveContext context)
    {
        var space = SpaceFor(agenda);
        if (agenda is { Demands.IsEmpty: false, Rules: > 1 } && space.Model.IsBeyondProof()
            && WithinBudget(space, agenda, context) is { Status: SolveStatus.Infeasible or SolveStatus.Stopped } none)
        {
            return new(agenda.Number, new(none.Status, none.Method));
        }

        var main = agenda.Of(leader.Name).Main ?? context.Options.Objective;
        var balances = main is null && leader.Objectives.Length > 1
            && agenda.Ranges.Take(leader.Objectives.Length).All(range => Scale.Of(range, agenda.GoalFor(range)) is not null);
        var first = balances ? null : main is null ? leader.Objectives[0] : space.Rows.Quantity(main);
        var hasGoals = agenda.Positions.Values.Any(position => !position.Goals.IsEmpty);
        var result = hasGoals ? TowardsGoals(space, first, agenda, context)
            : agenda is { Demands.IsEmpty: true, Rules: > 1 } && space == Space ? AsInASolve(first, context)
            : first is null ? Balanced(space.Under(agenda.Demands), agenda, context)
            : Favouring(space.Under(agenda.Demands), first, context);
        return new(agenda.Number, space.Rated(result, agenda));
    }

    /// <summary>The plans when each follower that has named a main objective answers with that one first.</summary>
    protected override PlanSpace SpaceFor(Agenda agenda)
    {
        bool IsReranked(CrispParty follower) => agenda.Of(follower.Name).Main is { } main && main != follower.Objectives[0].Name;
        CrispParty Ranked(CrispParty follower) =>
            follower with
            {
                Objectives = [.. follower.Objectives.OrderBy(objective => objective.Name != agenda.Of(follower.Name).Main)],
            };

        var written = Space.Model;
        return written.Followers.Any(IsReranked)
            ? new(written, new(written.Title, written.Variables, leader, ImmutableArray.CreateRange(written.Followers, Ranked)))
            : Space;
    }

    /// <summary>
    /// A short search for any good plan, so that demands on the very edge of what fits do not hold up the talks.
    /// </summary>
    private static StageOutcome WithinBudget(PlanSpace space, Agenda agenda, SolveContext context) => context.Optimize(
        new(space.Under(agenda.Demands), space.LeadersAims(agenda, context)[0], AnyGoodPlan) { Nodes = space.Nodes });

    private static SolveResult Favouring(CrispModel demanding, CrispObjective main, SolveContext context) =>
        ExactSolve.Report(demanding, Lexicographic.Favouring(demanding, main, context), main, context, explain: false);

    /// <summary>The compromise on the scales of the first round, so that satisfaction means the same in every round.</summary>
    private static SolveResult Balanced(CrispModel demanding, Agenda agenda, SolveContext context)
    {
        List<CrispObjective> levels =
        [
            .. from each in demanding.Leader.Objectives.Zip(agenda.Ranges)
               let scale = Scale.Of(each.Second)!.Value
               where !scale.IsFlat
               select scale.LevelOf(each.First),
        ];
        var least = new CrispObjective(Levels.Least, Sense.Maximize, [new(demanding.Variables.Length, 1)]);
        var widened = demanding.WithLeaderVariables(new CrispVariable(Levels.Least, double.NegativeInfinity, 1))
            .WithLeaderRows(levels.Select(level => level.Plus(demanding.Variables.Length, -1, atLeast: 0)));
        var outcome = Lexicographic.Optimize(new Stage(widened, least, context.Options.Gap), [Levels.Sum(levels)], context);
        return ExactSolve.Report(widened, outcome, least, context, explain: false);
    }

    /// <summary>The very steps of a solve, so that of several equally good plans the same one is proposed.</summary>
    private SolveResult AsInASolve(CrispObjective? first, SolveContext context) => first is null
        ? ExactSolve.Balance(Space.Model, PayoffTable.Of(Space.Model, each => OptimumOf(each, context)), context, explain: false)
        : ExactSolve.Report(Space.Model, OptimumOf(first, context), first, context, explain: false);

    /// <summary>
    /// Goals come before the leader's own optimum: the greatest least satisfaction, counted up to 1, then the greatest sum.
    /// A leader with no main objective has all of its objectives counted, with or without a goal.
    /// </summary>
    private SolveResult TowardsGoals(PlanSpace space, CrispObjective? first, Agenda agenda, SolveContext context)
    {
        ImmutableArray<CrispObjective> levels =
        [
            .. from range in agenda.Ranges
               let goal = agenda.GoalFor(range)
               let scale = goal is not null || (first is null && range.Party == leader.Name) ? Scale.Of(range, goal) : null
               where scale is { IsFlat: false }
               select scale.Value.LevelOf(space.Rows.Quantity(range.Objective)),
        ];
        var demanding = space.Under(agenda.Demands);
        if (first is not null
            && Favouring(demanding.WithLeaderRows(levels.Select(level => level.NoWorseThan(1))), first, context) is
            { Status: not SolveStatus.Infeasible } met)
        {
            return met;
        }

        var losses = ImmutableArray.CreateRange(levels, Levels.Loss);
        var nodes = demanding.HasManyFollowers() ? NodeBudget.ForAPlan(demanding) : (int?)null;
        var outcome =
            new Minimax(demanding, losses, context.Options.Gap, nodes, context).Optimize(space.LeadersAims(agenda, context));
        return ExactSolve.Report(
            demanding,
            outcome with { Bound = 1 - outcome.Bound },
            Levels.Least,
            plan => (Sense.Maximize, 1 - Minimax.Largest(losses, plan)),
            context,
            explain: false);
    }
}
