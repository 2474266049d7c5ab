using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Protocols.Intervals;

/// <summary>Picks a feasibility degree.</summary>
internal static class DegreeRule
{
    /// <summary>
    /// The alternative that the rule picks among those with a grade. Ties go to the higher grade, then the surer plan.
    /// </summary>
    public static Alternative? Pick(IEnumerable<Alternative> degrees, DegreeChoice rule) => degrees
        .Where(degree => degree.Grade is not null)
        .OrderBy(degree => rule == DegreeChoice.Closest ? Rounded(degree.LowSatisfaction - degree.HighSatisfaction) : 0)
        .ThenByDescending(degree => Rounded(degree.Grade))
        .ThenByDescending(degree => degree.Degree)
        .FirstOrDefault();

    private static double Rounded(double? value) => Math.Round(Math.Abs(value ?? 0), 9);
}
