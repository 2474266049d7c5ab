using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>The leader's side of a protocol. Its methods block, and their results depend on their arguments alone.</summary>
internal interface IProtocol
{
    /// <summary>Adds what only the leader can work out to the ranges that the parties have stated.</summary>
    ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context);

    /// <summary>The agenda's ranges, or new ones if its positions change how a follower answers.</summary>
    ImmutableArray<ObjectiveRange> RangesFor(Agenda agenda, SolveContext context);

    /// <summary>The proposal. When there is none, the other methods find a compromise and the reason.</summary>
    Round Propose(Agenda agenda, SolveContext context);

    /// <summary>The plan that comes nearest to demands that conflict; null when none was found.</summary>
    CompromisePlan? Compromise(Agenda agenda, SolveContext context);

    /// <summary>A way to try other demands under the rest of the agenda.</summary>
    IDemandTrial TrialFor(Agenda agenda, SolveContext context);

    /// <summary>The conflict of a model that has no plan even without demands.</summary>
    SolveResult WhyNoPlan(Agenda agenda, SolveContext context);

    /// <summary>The bargaining points for these objectives, with no demands; the Nash point first.</summary>
    ImmutableArray<BargainingPoint> Points(Agenda agenda, ImmutableArray<ObjectiveRange> bargained, SolveContext context);

    /// <summary>Whether no plan is better for one of these objectives and as good for the others; null when undecided.</summary>
    bool? IsParetoEfficient(
        Agenda agenda, ImmutableArray<ObjectiveRange> bargained, ImmutableArray<PartyShare> shares, SolveContext context);
}
