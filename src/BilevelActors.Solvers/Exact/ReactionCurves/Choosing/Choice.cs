using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>The outcome of choosing from the menus, as a cost to minimise.</summary>
/// <param name="Status">What was established.</param>
/// <param name="Bound">A cost that no choice beats.</param>
internal sealed record Choice(SolveStatus Status, double Bound = double.NegativeInfinity)
{
    public static Choice Infeasible { get; } = new(SolveStatus.Infeasible, double.PositiveInfinity);

    /// <summary>A point for each follower, when there is a plan.</summary>
    public Pick[]? Picks { get; init; }

    /// <summary>The values of the leader's remaining variables.</summary>
    public double[] Own { get; init; } = [];

    public double Cost { get; init; } = double.PositiveInfinity;

    /// <summary>The cheaper plan of the two, with this one's bound.</summary>
    public Choice OrCheaper(Choice other) =>
        other.Cost < Cost ? this with { Picks = other.Picks, Own = other.Own, Cost = other.Cost } : this;
}
