namespace BilevelActors.Numerics.Branching;

/// <summary>A bound on one side of a quantity, which holds in a subtree.</summary>
/// <param name="Quantity">The variable or row.</param>
/// <param name="IsUpper">The side.</param>
/// <param name="Value">The bound; not a number in a <see cref="Mark"/>.</param>
/// <param name="Margin">For a strict inequality, how far the bound stays inside the boundary that points may approach.</param>
internal readonly record struct BoundChange(int Quantity, bool IsUpper, double Value, float Margin = 0)
{
    public bool IsMark => double.IsNaN(Value);

    /// <summary>The bound with only a share of its margin.</summary>
    public double Narrowed(double share) => Value + ((IsUpper ? 1 - share : share - 1) * Margin);

    /// <summary>Restricts nothing, but flags the side for the branching rule throughout the subtree.</summary>
    public static BoundChange Mark(int quantity, bool isUpper) => new(quantity, isUpper, double.NaN);
}

/// <summary>One child of a split: the points within <paramref name="Taken"/> that all earlier cases refused.</summary>
/// <param name="Taken">What holds in this child.</param>
/// <param name="Refused">What holds in all later children.</param>
/// <param name="Estimate">The expected rise in cost, which orders the search.</param>
internal readonly record struct Case(BoundChange Taken, BoundChange Refused, double Estimate = 0);
