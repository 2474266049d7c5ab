using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Leader;

/// <summary>A convex, piecewise linear cost of one linear quantity: the greatest of some lines.</summary>
/// <param name="Quantity">The quantity. Its sense plays no part.</param>
/// <param name="Lines">Two or more, by ascending slope, and each the greatest somewhere.</param>
internal sealed record ConvexCost(CrispObjective Quantity, (double Slope, double Intercept)[] Lines)
{
    private static readonly (double, double)[] Hinge = [(0, 0), (1, 0)];

    /// <summary>The quantity where it is positive, and otherwise zero.</summary>
    public static ConvexCost PositivePart(CrispObjective quantity) => new(quantity, Hinge);

    public double At(double quantity)
    {
        var cost = double.NegativeInfinity;
        foreach (var (slope, intercept) in Lines)
        {
            cost = Math.Max(cost, intercept + (slope * quantity));
        }

        return cost;
    }

    /// <summary>The quantity at which this line gives way to the next.</summary>
    public double KinkAfter(int line) =>
        (Lines[line].Intercept - Lines[line + 1].Intercept) / (Lines[line + 1].Slope - Lines[line].Slope);
}
