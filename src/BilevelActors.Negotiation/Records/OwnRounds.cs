using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Policies;

namespace BilevelActors.Negotiation.Records;

/// <summary>A round sorted by party, so that cutting it for all of them takes linear time.</summary>
internal sealed class OwnRounds(Round round)
{
    private readonly ILookup<string, PlanValue> objectives = ByParty(round.Proposal?.Plan?.Objectives);
    private readonly ILookup<string, PlanValue> variables = ByParty(round.Proposal?.Plan?.Variables);
    private readonly Dictionary<string, BestReply> bestReplies = round.BestReplies.ToDictionary(reply => reply.Party);
    private readonly ILookup<string, DemandShortfall> shortfalls =
        (round.Compromise?.Demands ?? []).ToLookup(each => each.Demand.Party);

    public static ILookup<string, PlanValue> ByParty(ImmutableArray<PlanValue>? values) =>
        (values ?? []).ToLookup(value => value.Party);

    public OwnRound Of(string party) => new(round.Number, round.Result.Status)
    {
        Objectives = [.. objectives[party]],
        Variables = [.. variables[party]],
        Shortfalls = [.. shortfalls[party]],
        BestReply = bestReplies.GetValueOrDefault(party),
    };
}
