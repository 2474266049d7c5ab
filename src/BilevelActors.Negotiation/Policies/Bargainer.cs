using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// A built-in policy's answer to one offer. It keeps no state: its last demand is in the party's standing position.
/// </summary>
/// <remarks>
/// At the last call every conceding party demands its reservation value and nothing else, even one that accepts. So the round
/// of the earliest deadline meets all reservation values if any plan does, and then all of them accept it.
/// </remarks>
/// <param name="form">What the party may state.</param>
/// <param name="offer">What it is told.</param>
/// <param name="preferredPlan">Gives the party's variables in the plan that is best for an objective, if there is one.</param>
internal sealed class Bargainer(PartyForm form, Offer offer, Func<string, ImmutableArray<double>?> preferredPlan)
{
    private readonly Stance stance = new(offer);
    private readonly PolicyKind kind = offer.Policy.Kind;

    public Position? Answer()
    {
        var aspiration = Aspiration();
        if (offer.Round == 0)
        {
            var opening = stance.Opening(form) with { Bounds = offer.IsLastCall ? BoundsFor(aspiration) : [] };
            return opening.HasTerms ? opening : null;
        }

        if (stance.IsOffered(stance.IsOutOfTime ? Math.Min(aspiration, stance.Schedule.Reservation) : aspiration))
        {
            return Accepting(aspiration);
        }

        if (offer.Round < offer.RoundsSoFar)
        {
            return null;
        }

        // A policy that took over a seat at its deadline still gets to name its price, once.
        var counter = Stating(aspiration);
        var isNew = Changes(counter);
        return stance.IsHopeless || (stance.IsOutOfTime && !isNew) ? new() { Leave = true }
            : kind == PolicyKind.Accept && !isNew ? null
            : counter;
    }

    private double Aspiration()
    {
        var schedule = stance.Schedule;
        if (kind == PolicyKind.Accept)
        {
            return double.NegativeInfinity;
        }

        if (offer.IsLastCall && (kind == PolicyKind.Concede || (kind == PolicyKind.Match && !offer.AreOthersFirm)))
        {
            return schedule.Reservation;
        }

        // A demand never hardens, so that the talks can only move towards agreement.
        var scheduled = schedule.AspirationFor(offer.RoundsSoFar + 1, offer.OthersConcession, showsGoodwill: true);
        return Math.Max(schedule.Reservation, Math.Min(scheduled, stance.Demanded ?? double.PositiveInfinity));
    }

    /// <summary>
    /// A party that accepts keeps its demands up to date. A matching one always has some, or its concessions could not be seen.
    /// </summary>
    private Position Accepting(double aspiration)
    {
        var restates = kind == PolicyKind.Accept
            ? offer.IsLastCall || offer.IsDeadlocked
            : offer.IsLastCall || kind == PolicyKind.Match || !offer.Standing.Bounds.IsEmpty;
        var terms = restates && Stating(aspiration) is var stated && Changes(stated) ? stated : Position.Silent;
        return terms with { Accept = offer.Round };
    }

    private Position Stating(double aspiration) => stance.Only(BoundsFor(aspiration)) with
    {
        Main = stance.Opening(form).Main is { } main && main != offer.Standing.Main ? main : null,
    };

    private ImmutableArray<Bound> BoundsFor(double aspiration) =>
        !double.IsFinite(aspiration) ? []
        : PreferenceBoundsFor(aspiration) is { IsEmpty: false } preferred ? preferred
        : [stance.Demanding(aspiration)];

    private ImmutableArray<Bound> PreferenceBoundsFor(double aspiration) =>
        form.Protocol == Protocol.GoalProgramming
        && kind is PolicyKind.Concede or PolicyKind.Match
        && !offer.IsLastCall
        && PreferenceBounds.Reach(stance, aspiration) is { } reach
        && preferredPlan(stance.Objective) is { } preferred
            ? PreferenceBounds.Around(preferred, reach, form, offer)
            : [];

    private bool Changes(Position terms) =>
        terms.Main is not null || !terms.Propose.IsEmpty || terms.Bounds.Except(offer.Standing.Bounds).Any();
}
