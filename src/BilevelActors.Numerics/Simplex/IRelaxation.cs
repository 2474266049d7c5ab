namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// Solves a <see cref="LinearSystem"/> without its integers, again and again as its bounds change and rows are added.
/// </summary>
internal interface IRelaxation : IDisposable
{
    /// <summary>A cost that no point gets below, after an optimal solve. It is the least but for rounding.</summary>
    double Value { get; }

    /// <summary>The variables, after an optimal solve.</summary>
    double[] Point { get; }

    /// <summary>Solves under the system's present bounds, and may stop once the cost is known to exceed the cutoff.</summary>
    RelaxationStatus Solve(double cutoff);

    /// <summary>A quantity's value at the point.</summary>
    double ValueOf(int quantity);

    /// <summary>
    /// The proved rise in cost for each unit that a quantity moves up from the point; negative for a move down.
    /// </summary>
    double ReducedCost(int quantity);

    /// <summary>
    /// An estimate of the rise in cost when a quantity is forced to a value. It guides choices and proves nothing.
    /// </summary>
    double Penalty(int quantity, double target);
}

/// <summary>How a solve of a relaxation ended.</summary>
internal enum RelaxationStatus
{
    Optimal,

    /// <summary>No point is within the bounds, or none costs less than the cutoff.</summary>
    Empty,

    /// <summary>The cost has no lower limit, unless there is no point at all.</summary>
    Unbounded,

    /// <summary>The arithmetic could not be trusted.</summary>
    Failed,
}
