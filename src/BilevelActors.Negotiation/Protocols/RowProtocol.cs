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

    public virtual ImmutableArray<ObjectiveRange> RangesFor(Agenda agenda, SolveContext context) => agenda.Ranges;

    public ImmutableArray<BargainingPoint> Points(
        Agenda agenda, ImmutableArray<ObjectiveRange> bargained, SolveContext context) =>
        (SpaceFor(agenda) is var ranked && ranked == space ? Division : new(ranked)).Points(bargained, context);

    public bool? IsParetoEfficient(
        Agenda agenda, ImmutableArray<ObjectiveRange> bargained, ImmutableArray<PartyShare> shares, SolveContext context) =>
        ParetoTest.IsEfficient(SpaceFor(agenda), bargained, shares, context);

    protected virtual PlanSpace SpaceFor(Agenda agenda) => space;
}
