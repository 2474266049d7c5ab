using BilevelActors.Modeling.Intervals;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Reductions;

/// <summary>
/// Settles everything fuzzy or random by its rule, each end of an interval on its own, and leaves the plain intervals.
/// It takes any model: without intervals, both ends are the crisp reduction's value.
/// </summary>
internal static class IntervalReduction
{
    /// <exception cref="InputException">The model has a row that needs simulation.</exception>
    public static IntervalModel Reduce(BilevelModel model) => new(
        model.Title,
        model.Variables,
        Reduce(model, model.Leader),
        ImmutableArray.CreateRange(model.Followers, follower => Reduce(model, follower)));

    private static IntervalParty Reduce(BilevelModel model, ModelParty party)
    {
        var rows = new List<IntervalRow>();
        foreach (var row in party.Rows)
        {
            Settlement.RequireLinear(model, row);
            if (double.IsFinite(row.Plain.Upper))
            {
                rows.Add(Side(row, 1, row.Plain.Upper));
            }

            if (double.IsFinite(row.Plain.Lower))
            {
                rows.Add(Side(row, -1, row.Plain.Lower));
            }
        }

        return new(party.Name, party.Variables, [.. rows], ImmutableArray.CreateRange(party.Objectives, Reduce));
    }

    private static IntervalRow Side(ModelRow row, double sign, double limit)
    {
        var terms = Settlement.Apply(row.Plain.Terms, row.Uncertain, sign, Settlement.ByFormula, out var constant);
        return new(
            row.Name,
            [.. terms.Select(term => term with { Coefficient = term.Coefficient.Times(sign) })],
            Interval.Point(sign * limit).Plus(constant.Times(-sign)));
    }

    private static IntervalObjective Reduce(ModelObjective objective)
    {
        var plain = objective.Plain;
        var terms = Settlement.Apply(plain.Terms, objective.Uncertain, plain.Sign, Settlement.ByFormula, out var constant);
        return new(plain.Name, plain.Sense, [.. terms], constant.Plus(Interval.Point(plain.Constant)));
    }
}
