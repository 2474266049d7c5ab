using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Protocols.Bargaining;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Protocols;

/// <summary>
/// What all protocols share in which a demand is one more row: compromises, conflicts and measures of fairness.
/// </summary>
/// <param name="space">The plans that may be proposed while nobody has stated anything.</param>
internal abstract class RowProtocol(PlanSpace space) : IProtocol
{
    protected PlanSpace Space => space;

    protected FairDivision Division { get; } = new(space);

    public abstract ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context);

    public abstract Round Propose(Agenda agenda, SolveContext context);

    public abstract SolveResult WhyNoPlan(Agenda agenda, SolveContext context);

    public CompromisePlan? Compromise(Agenda agenda, SolveContext context) => Compromises.Of(SpaceFor(agenda), agenda, context);

    public IDemandTrial TrialFor(Agenda agenda, SolveContext context) => new RowTrial(SpaceFor(agenda), context);

    public ImmutableArray<BargainingPoint> Points(ImmutableArray<ObjectiveRange> bargained, SolveContext context) =>
        Division.Points(bargained, context);

    public bool? IsParetoEfficient(
        Agenda agenda, ImmutableArray<ObjectiveRange> bargained, ImmutableArray<PartyShare> shares, SolveContext context) =>
        ParetoTest.IsEfficient(SpaceFor(agenda), bargained, shares, context);

    protected virtual PlanSpace SpaceFor(Agenda agenda) => space;
}
