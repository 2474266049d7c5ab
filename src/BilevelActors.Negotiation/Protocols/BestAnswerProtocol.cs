using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols;

/// <summary>
/// What the quota and mediated protocols share: every follower gives a best answer. A demand limits what the leader may decide,
/// and never how a follower answers, so the followers and their curves stay as they are.
/// </summary>
internal abstract class BestAnswerProtocol(CrispModel model) : RowProtocol(new(model, model))
{
    private readonly Dictionary<string, StageOutcome> optima = [];

    public override ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context) =>
        new BestAnswerRanges(model, Space, context).All(objective => OptimumOf(objective, context));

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
}
