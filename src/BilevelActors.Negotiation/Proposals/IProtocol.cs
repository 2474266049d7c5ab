using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>The leader's side of a protocol. Its methods block, and their results depend on their arguments alone.</summary>
internal interface IProtocol
{
    /// <summary>Adds what only the leader can work out to the ranges that the parties have stated.</summary>
    ImmutableArray<ObjectiveRange> Settle(ImmutableArray<ObjectiveRange> stated, SolveContext context);

    /// <summary>
    /// The proposal. When there is none, the reason is left to <see cref="TrialFor"/> and <see cref="WhyNoPlan"/>.
    /// </summary>
    Round Propose(Agenda agenda, SolveContext context);

    /// <summary>A way to try other demands under the rest of the agenda.</summary>
    IDemandTrial TrialFor(Agenda agenda, SolveContext context);

    /// <summary>The conflict of a model that has no plan even without demands.</summary>
    SolveResult WhyNoPlan(Agenda agenda, SolveContext context);
}

/// <summary>What a round starts from.</summary>
/// <param name="Number">The round's number.</param>
/// <param name="Positions">The standing position of every party that has one.</param>
/// <param name="Ranges">Every objective's range, in the model's order.</param>
internal sealed record Agenda(int Number, IReadOnlyDictionary<string, Position> Positions, ImmutableArray<ObjectiveRange> Ranges)
{
    public ImmutableArray<Demand> Demands { get; init; } = Proposals.Demands.Of(Positions);

    public Position Of(string party) => Positions.GetValueOrDefault(party, Position.Silent);

    public Goal? GoalFor(ObjectiveRange range) => Of(range.Party).Goals.FirstOrDefault(goal => goal.Objective == range.Objective);
}
