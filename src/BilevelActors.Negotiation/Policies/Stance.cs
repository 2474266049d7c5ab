using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Records;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// Where a built-in policy stands on the one objective that it bargains over. Levels are gains: the objective's value, signed
/// so that more is better.
/// </summary>
internal sealed class Stance
{
    /// <summary>A plan that meets a demand to the verifier's tolerance meets it.</summary>
    private const double Tolerance = 2e-6;

    private readonly Offer offer;
    private readonly ObjectiveRange range;

    public Stance(Offer offer)
    {
        this.offer = offer;
        range = RangeOf(offer);
        Objective = range.Objective;
        var first = AssuredIn(offer.FirstObjectives, range);
        Schedule = new(offer.Policy, range, first, offer.Seed);
        (Best, First) = (Schedule.Direction * range.Best, Schedule.Direction * first);
        Offered = Schedule.Direction * AssuredIn(offer.Objectives, range);
        var bound = offer.Standing.Bounds.FirstOrDefault(bound => bound.Name == Objective);
        Demanded = Schedule.Direction > 0 ? bound?.Low : -bound?.High;
    }

    /// <summary>The feasibility degrees that a policy puts on the table under <c>interval</c>.</summary>
    public static ImmutableArray<double> Degrees { get; } = [0.5, 0.6, 0.7, 0.8, 0.9, 1];

    public string Objective { get; }

    public ConcessionSchedule Schedule { get; }

    public double? Best { get; }

    /// <summary>The gain in the first plan.</summary>
    public double? First { get; }

    /// <summary>The gain in the round on the table, if it has a plan or a compromise.</summary>
    public double? Offered { get; }

    /// <summary>The gain that the party's standing bound demands, if it has one.</summary>
    public double? Demanded { get; }

    public bool IsOutOfTime => offer.Policy.Kind != PolicyKind.Accept && offer.RoundsSoFar >= offer.Policy.Deadline;

    /// <summary>Whether the model has no plan whatever is demanded, so that waiting for one is pointless.</summary>
    public bool IsHopeless =>
        offer.Policy.Kind != PolicyKind.Accept
        && offer.Ranges.All(each => each is { Best: null, Worst: null, IsEstimated: false });

    /// <summary>The party's objective that a policy names. On a family's seat, <c>profit</c> is each member's own.</summary>
    public static string? ObjectiveOf(Policy policy, IEnumerable<string> own) => policy.Objective is { } name
        ? own.FirstOrDefault(each => each == name || each.StartsWith($"{name}[", StringComparison.Ordinal))
        : null;

    /// <summary>The range of the objective that a policy bargains over: its seat's, or else the main or first one.</summary>
    public static ObjectiveRange RangeOf(Offer offer)
    {
        var name = ObjectiveOf(offer.Policy, offer.Ranges.Select(range => range.Objective)) ?? offer.Standing.Main ?? offer.Main;
        return offer.Ranges.FirstOrDefault(range => range.Objective == name) ?? offer.Ranges[0];
    }

    public bool IsOffered(double gain) => Offered is { } offered
        && offered + (offer.Rules == 1 ? RelativeGap.Allowance(offered, Tolerance) : Scale.Allowance(range, offered, Tolerance))
            >= gain;

    public Bound Demanding(double gain) =>
        Schedule.Direction > 0 ? new(Objective, gain + 0.0, null) : new(Objective, null, 0.0 - gain);

    /// <summary>What the policy states before any demand: its main objective, and the degrees to compare.</summary>
    public Position Opening(PartyForm form) => new()
    {
        Main = offer.Policy.Objective is not null
            && form is { Protocol: Protocol.Satisficing or Protocol.Mediated } or { Protocol: Protocol.Quota, IsLeader: true }
                ? Objective
                : null,
        Vary = form.Parameters is [var parameter, ..] && offer.Standing.Vary is null ? new(parameter, Degrees) : null,
    };

    /// <summary>
    /// States these bounds and withdraws all other demands. What a person demanded before handing over the seat is not the
    /// policy's to defend.
    /// </summary>
    public Position Only(ImmutableArray<Bound> bounds)
    {
        var kept = bounds.Select(bound => bound.Name).ToHashSet();
        var dropped = offer.Standing.Bounds.Where(bound => !kept.Contains(bound.Name));
        return new()
        {
            Bounds = [.. bounds, .. dropped.Select(bound => new Bound(bound.Name, null, null))],
            Propose = [.. offer.Standing.Propose.Select(proposed => proposed with { Value = null })],
        };
    }

    /// <summary>The objective's value or, of an interval, the end that the party can count on.</summary>
    private static double? AssuredIn(ImmutableArray<PlanValue> objectives, ObjectiveRange range) => objectives
        .Where(each => each.Name == range.Objective)
        .Select(each => (double?)(range.Sense == Sense.Maximize ? each.Value : each.High ?? each.Value))
        .FirstOrDefault();
}
