using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// Bounds on a party's own variables that it relaxes round by round, as in Pramanik and Dey (2011). A variable with the value p
/// in the party's preferred plan and f in the first proposal is kept within p ± reach |f - p|.
/// </summary>
internal static class PreferenceBounds
{
    /// <summary>
    /// How far the aspiration has fallen from the best value, where 1 is as far as the first proposal. Null when that proposal
    /// was already the best.
    /// </summary>
    public static double? Reach(Stance stance, double aspiration) =>
        stance is { Best: { } best, First: { } first } && !Scale.IsRounding(best - first, best)
            ? Math.Max(0, best - aspiration) / (best - first)
            : null;

    /// <summary>A bound for each variable that the first proposal did not put where the party prefers it.</summary>
    public static ImmutableArray<Bound> Around(ImmutableArray<double> preferred, double reach, PartyForm form, Offer offer)
    {
        var first = offer.FirstVariables.ToDictionary(value => value.Name, value => value.Value);
        var standing = offer.Standing.Bounds.ToDictionary(bound => bound.Name);
        return
        [
            .. from each in form.Variables.Zip(preferred, (field, value) => (Field: field, Value: value))
               let distance = Math.Abs(first[each.Field.Name] - each.Value)
               where distance > 1e-6 * Math.Max(1, Math.Abs(each.Value))
               select NoNarrowerThan(standing.GetValueOrDefault(each.Field.Name), Of(each.Field, each.Value, distance, reach)),
        ];
    }

    private static Bound Of(VariableField field, double preferred, double distance, double reach)
    {
        var (low, high) = (preferred - (reach * distance), preferred + (reach * distance));
        (low, high) = field.IsInteger
            ? (Math.Floor(low + 1e-9), Math.Ceiling(high - 1e-9))
            : (ReadableNumbers.Below(low, distance), ReadableNumbers.Above(high, distance));
        var (least, most) = field.IsInteger
            ? (Math.Ceiling(field.Lower - 1e-9 ?? low), Math.Floor(field.Upper + 1e-9 ?? high))
            : (field.Lower ?? low, field.Upper ?? high);
        return new(field.Name, Math.Max(low, least) + 0.0, Math.Min(high, most) + 0.0);
    }

    private static Bound NoNarrowerThan(Bound? standing, Bound bound) => standing is null
        ? bound
        : new(
            bound.Name,
            bound.Low < standing.Low ? bound.Low : standing.Low,
            bound.High > standing.High ? bound.High : standing.High);
}
