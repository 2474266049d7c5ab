using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Negotiation.Proposals;

/// <summary>Satisfaction with an objective: linear, 1 at <paramref name="Full"/> and 0 at <paramref name="None"/>.</summary>
internal readonly record struct Scale(double Full, double None)
{
    private const double UnnoticedShare = 1e-4;

    /// <summary>Whether the objective has one value in every plan, so that it is always satisfied and weighs nothing.</summary>
    public bool IsFlat => Full == None;

    public double Width => Math.Abs(Full - None);

    /// <summary>
    /// The scale of a range under a party's goal; null where the range has no best value and the goal gives none.
    /// </summary>
    public static Scale? Of(ObjectiveRange range, Goal? goal = null)
    {
        if ((goal?.Target ?? range.Best) is not { } full)
        {
            return null;
        }

        var worse = range.Sense == Sense.Minimize ? 1 : -1;
        var width = goal?.Tolerance ?? (worse * (range.Worst - full)) ?? 0;
        if (goal?.Tolerance is null && IsRounding(width, full))
        {
            width = goal?.Target is null && range.Worst is not null ? 0 : StandIn(full);
        }

        return new(full, full + (worse * width));
    }

    /// <summary>Whether a distance from a value is too small, or of the wrong sign, to be a trade-off.</summary>
    public static bool IsRounding(double width, double value) => width <= Rounding(value);

    /// <summary>
    /// A relative tolerance on a value, cut down where a large constant would let it cover a real part of the range.
    /// </summary>
    public static double Allowance(ObjectiveRange range, double value, double tolerance) => Math.Min(
        RelativeGap.Allowance(value, tolerance),
        Math.Max(UnnoticedShare * Math.Abs(range.Best - range.Worst ?? double.PositiveInfinity), Rounding(value)));

    /// <summary>The width of a scale that nothing else gives one.</summary>
    public static double StandIn(double value) => Math.Max(1, Math.Abs(value));

    public double LevelAt(double value) => IsFlat ? 1 : Math.Clamp((value - None) / (Full - None), 0, 1) + 0.0;

    public ObjectiveSatisfaction Rate(string objective, double value) => new(objective, Full, None, LevelAt(value));

    /// <summary>The satisfaction, not clipped, as something to maximise.</summary>
    public CrispObjective LevelOf(CrispObjective objective) =>
        new(
            objective.Name,
            Sense.Maximize,
            objective.Terms.Times(1 / (Full - None)),
            (objective.Constant - None) / (Full - None));

    private static double Rounding(double value) => RelativeGap.Allowance(value, 1e-9);
}
