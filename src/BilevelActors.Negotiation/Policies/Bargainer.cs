using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Policies;

/// <summary>A policy's answer to one offer. It keeps no state: its last demand is in the party's standing position.</summary>
internal sealed class Bargainer
{
    /// <summary>A plan that meets a demand to the verifier's tolerance meets it.</summary>
    private const double Tolerance = 2e-6;

    private readonly PartyForm form;
    private readonly Offer offer;
    private readonly Policy policy;
    private readonly string objective;
    private readonly Temperament temperament;

    /// <summary>What the round on the table gives the objective, if it has a plan.</summary>
    private readonly double? value;

    /// <summary>The gain that its standing bound demands, if it has one.</summary>
    private readonly double? demanded;

    public Bargainer(PartyForm form, Offer offer)
    {
        (this.form, this.offer, policy) = (form, offer, offer.Policy);
        objective = ObjectiveOf(policy, form) ?? offer.Standing.Main ?? offer.Main ?? form.Objectives[0].Name;
        var range = offer.Ranges.First(range => range.Objective == objective);
        temperament = new(policy, range, AssuredIn(offer.FirstObjectives, range), offer.Seed);
        value = AssuredIn(offer.Objectives, range);
        var bound = offer.Standing.Bounds.FirstOrDefault(bound => bound.Name == objective);
        demanded = temperament.Direction > 0 ? bound?.Low : -bound?.High;
    }

    /// <summary>The feasibility degrees that a policy puts on the table under <c>interval</c>.</summary>
    public static ImmutableArray<double> Degrees { get; } = [0.5, 0.6, 0.7, 0.8, 0.9, 1];

    private bool IsOutOfTime => policy.Kind != PolicyKind.Accept && offer.RoundsSoFar >= policy.Deadline;

    /// <summary>The party's objective that a policy names. On a family's seat, <c>profit</c> is each member's own.</summary>
    public static string? ObjectiveOf(Policy policy, PartyForm form) => policy.Objective is { } name
        ? form.Objectives.Select(field => field.Name)
            .FirstOrDefault(own => own == name || own.StartsWith($"{name}[", StringComparison.Ordinal))
        : null;

    public Position? Answer()
    {
        if (offer.Round == 0)
        {
            return Opening() is { HasTerms: true } opening ? opening : null;
        }

        // A demand never hardens, so that the talks can only move towards agreement.
        var aspiration = Math.Min(
            temperament.AspirationFor(offer.RoundsSoFar + 1, offer.OthersConcession), demanded ?? double.PositiveInfinity);
        return value is { } offered ? WithPlan(temperament.Direction * offered, aspiration) : WithoutPlan(aspiration);
    }

    /// <summary>The objective's value or, of an interval, the end that the party can count on.</summary>
    private static double? AssuredIn(ImmutableArray<PlanValue> objectives, ObjectiveRange range) => objectives
        .Where(each => each.Name == range.Objective)
        .Select(each => (double?)(range.Sense == Sense.Maximize ? each.Value : each.High ?? each.Value))
        .FirstOrDefault();

    private Position Opening() =>
        new()
        {
            Main =
                policy.Objective is not null
                && (form.Protocol == Protocol.Satisficing || form is { Protocol: Protocol.Quota, IsLeader: true })
                    ? objective
                    : null,
            Vary = form.Parameters is [var parameter, ..] && offer.Standing.Vary is null ? new(parameter, Degrees) : null,
        };

    private Position? WithPlan(double gain, double aspiration)
    {
        var enough = IsOutOfTime ? Math.Min(aspiration, temperament.Reservation) : aspiration;
        if (gain + RelativeGap.Allowance(gain, Tolerance) >= enough)
        {
            var eased = aspiration < demanded && double.IsFinite(aspiration) ? Demanding(aspiration) : Position.Silent;
            return eased with { Accept = offer.Round };
        }

        if (offer.Round < offer.RoundsSoFar)
        {
            return null;
        }

        // A party that first loses out at its deadline still gets to name its price, once.
        return IsOutOfTime && demanded is not null ? new() { Leave = true } : Demanding(enough);
    }

    private Position? WithoutPlan(double aspiration)
    {
        if (IsOutOfTime || (policy.Kind != PolicyKind.Accept && offer.Ranges.All(range => range is { Best: null, Worst: null })))
        {
            return new() { Leave = true };
        }

        // Whatever else a person demanded before handing over the seat is not the policy's to defend.
        var own = demanded is not null && double.IsFinite(aspiration) ? Demanding(aspiration).Bounds : [];
        var dropped = offer.Standing.Bounds.Where(bound => own.IsEmpty || bound.Name != objective);
        var position = new Position
        {
            Bounds = [.. own, .. dropped.Select(bound => new Bound(bound.Name, null, null))],
            Propose = [.. offer.Standing.Propose.Select(proposed => proposed with { Value = null })],
        };
        return policy.Kind == PolicyKind.Accept && !position.HasTerms ? null : position;
    }

    private Position Demanding(double gain) => new()
    {
        Bounds = [temperament.Direction > 0 ? new Bound(objective, gain + 0.0, null) : new Bound(objective, null, 0.0 - gain)],
    };
}
