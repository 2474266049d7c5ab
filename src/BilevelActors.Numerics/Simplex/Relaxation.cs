namespace BilevelActors.Numerics.Simplex;

/// <summary>The dense simplex method where it suits and can vouch for its result, and GLOP otherwise.</summary>
internal sealed class Relaxation(LinearSystem system, CancellationToken cancellation) : IRelaxation
{
    private readonly DenseSimplex? dense = DenseSimplex.Suits(system) ? new(system) : null;
    private LibraryRelaxation? library;
    private bool isFromLibrary;

    public double Value => Last.Value;

    public double[] Point => Last.Point;

    private IRelaxation Last => isFromLibrary ? library! : dense!;

    public RelaxationStatus Solve(double cutoff)
    {
        var (lower, upper) = (system.Lower, system.Upper);
        for (var quantity = 0; quantity < system.Count; quantity++)
        {
            if (lower[quantity] > upper[quantity])
            {
                return RelaxationStatus.Empty;
            }
        }

        var status = dense?.Solve(cutoff) ?? RelaxationStatus.Failed;
        isFromLibrary = status == RelaxationStatus.Failed;
        return isFromLibrary ? (library ??= new(system, cancellation)).Solve(cutoff) : status;
    }

    public double ValueOf(int quantity) => Last.ValueOf(quantity);

    public double ReducedCost(int quantity) => Last.ReducedCost(quantity);

    public double Penalty(int quantity, double target) => Last.Penalty(quantity, target);

    /// <summary>Whether a row is unknown here, so that the system may put another in its place.</summary>
    public bool HasForgotten(int quantity) => library is null && dense is not null && dense.IsAsleep(quantity);

    public void Dispose() => library?.Dispose();
}
