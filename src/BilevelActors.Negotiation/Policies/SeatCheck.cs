using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Negotiation.Policies;

/// <summary>Checks a seat and its policy against the parties that it covers. No message repeats a reservation value.</summary>
internal static class SeatCheck
{
    /// <summary>Policies play to their deadlines unattended, and every round is stored.</summary>
    public const int LatestDeadline = 200;

    /// <exception cref="InputException">The first fault.</exception>
    public static void Run(Seat seat, IEnumerable<PartyForm> forms)
    {
        var covered = forms.Where(form => Seat.NamesFor(form.Party).Contains(seat.Party)).ToList();
        if (covered.Count == 0)
        {
            throw Admission.UnknownParty(seat.Party, forms.Select(form => form.Party), seat.Place);
        }

        if (seat.Policy is not { } policy)
        {
            return;
        }

        void Require(bool holds, string fault, string remedy)
        {
            if (!holds)
            {
                throw new InputException($"The policy of {seat.Party} {fault}.", remedy, seat.Place);
            }
        }

        Require(
            Enum.IsDefined(policy.Kind), "is of no known kind", $"Use one of: {string.Join(", ", Keywords.All<PolicyKind>())}.");
        Require(
            policy is { Kind: PolicyKind.Custom, Name: not null } or { Kind: not PolicyKind.Custom, Name: null },
            "has a kind and a name that do not go together",
            "Give a name with the kind custom, and with no other.");
        Require(
            policy.Deadline is >= 1 and <= LatestDeadline,
            "has a deadline out of range",
            $"Give a round from 1 to {LatestDeadline}.");
        Require(
            policy.Pace is null or (>= 0.01 and <= 100),
            "has a pace out of range",
            "Give one from 0.01 to 100; 1 concedes evenly.");
        Require(
            IsUsable(policy.Opening) && IsUsable(policy.Reservation),
            "has a value out of range",
            "Give a number, or a share from 0% to 100%.");
        foreach (var form in covered)
        {
            var own = form.Objectives.Select(objective => objective.Name);
            var name = policy.Objective is null ? form.Objectives[0].Name : Stance.ObjectiveOf(policy, own);
            if (name is null)
            {
                var known = Hints.Among(policy.Objective!, own);
                Require(false, $"names '{policy.Objective}', which is no objective of {form.Party}", known);
            }

            if (policy is { Opening: { } opening, Reservation: { } reservation } && opening.IsShare == reservation.IsShare)
            {
                var isMoreBetter =
                    opening.IsShare || form.Objectives.First(objective => objective.Name == name).Sense == Sense.Maximize;
                Require(
                    isMoreBetter ? opening.Value >= reservation.Value : opening.Value <= reservation.Value,
                    $"opens with less for {name} than its reservation value",
                    "Open with the better of the two.");
            }
        }
    }

    private static bool IsUsable(Aspiration? level) =>
        level is not var (value, isShare) || (isShare ? value is >= 0 and <= 1 : Math.Abs(value) <= MoveCheck.LargestNumber);
}
