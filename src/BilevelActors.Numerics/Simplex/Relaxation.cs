namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// The dense simplex method where it suits and can prove its result. Otherwise a small system is solved in rationals, and a
/// larger one by GLOP first.
/// </summary>
internal sealed class Relaxation(LinearSystem system, CancellationToken cancellation) : IRelaxation
{
    /// <summary>Up to this many variables times rows, a solve in rationals costs about as much as loading GLOP.</summary>
    private const int FewEntries = 2_000;

    private readonly DenseSimplex? dense = DenseSimplex.Suits(system) ? new(system) : null;
    private readonly (double[] Lower, double[] Upper) written = ([.. system.Lower], [.. system.Upper]);
    private LibraryRelaxation? library;
    private RationalRelaxation? rational;
    private IRelaxation? last;
    private bool isPolished;

    public double Value => last!.Value;

    public double[] Point => last!.Point;

    /// <summary>Whether exact arithmetic was ever called for.</summary>
    public bool HasNeededRationals => rational is not null;

    private RationalRelaxation Rational => rational ??= new(system, written, cancellation);

    private LibraryRelaxation Library => library ??= new(system, cancellation);

    public RelaxationStatus Solve(double cutoff)
    {
        isPolished = false;
        if (HasCrossedBounds())
        {
            return RelaxationStatus.Empty;
        }

        if (dense is not null && SolveBy(dense, cutoff) is var quick and not RelaxationStatus.Failed)
        {
            return quick;
        }

        var isSmall = IsSmall();
        var status = SolveBy(isSmall ? Rational : Library, cutoff);
        return status == RelaxationStatus.Failed ? SolveBy(isSmall ? Library : Rational, cutoff) : status;
    }

    /// <summary>
    /// Works an optimal point out more carefully: by iterative refinement, and at the next call in rationals. Null when nothing
    /// more can be done, and then the point stays.
    /// </summary>
    public RelaxationStatus? Refine() =>
        TryPolish() ? RelaxationStatus.Optimal
        : last == rational ? null
        : Retry(Rational) ?? (last == dense ? Retry(Library) : null);

    /// <summary>Only the iterative refinement. False when it has been done, or the point is not the dense method's.</summary>
    public bool TryPolish()
    {
        if (last != dense || isPolished)
        {
            return false;
        }

        dense!.Polish();
        return isPolished = true;
    }

    /// <summary>
    /// Whether a system that was just found empty is so under wider bounds too. It tells apart bounds that differ by much less
    /// than the simplex method's tolerance.
    /// </summary>
    /// <param name="widen">Widens the bounds until its result is disposed of.</param>
    public bool IsStillEmpty(Func<IDisposable> widen)
    {
        var byLibrary = library is not null && last == library && !HasCrossedBounds() ? library.ProofOfEmptiness() : null;
        using var wider = widen();
        return HasCrossedBounds() || (byLibrary?.Invoke() ?? dense?.IsStillEmpty() ?? false)
            || Rational.Solve(double.PositiveInfinity) == RelaxationStatus.Empty;
    }

    public double ValueOf(int quantity) => last!.ValueOf(quantity);

    public double ReducedCost(int quantity) => last!.ReducedCost(quantity);

    public double Penalty(int quantity, double target) => last!.Penalty(quantity, target);

    /// <summary>Whether a row is unknown here, so that the system may put another in its place.</summary>
    public bool HasForgotten(int quantity) => library is null && dense is not null && dense.IsAsleep(quantity);

    public void Dispose() => library?.Dispose();

    private RelaxationStatus SolveBy(IRelaxation solver, double cutoff) => (last = solver).Solve(cutoff);

    private RelaxationStatus? Retry(IRelaxation solver)
    {
        var status = solver.Solve(double.PositiveInfinity);
        last = status == RelaxationStatus.Failed ? last : solver;
        return status == RelaxationStatus.Failed ? null : status;
    }

    private bool IsSmall() =>
        (long)Enumerable.Range(0, system.VariableCount).Count(j => system.Lower[j] < system.Upper[j])
        * system.BoundedRows.Count() <= FewEntries;

    private bool HasCrossedBounds()
    {
        var (lower, upper) = (system.Lower, system.Upper);
        for (var quantity = 0; quantity < system.Count; quantity++)
        {
            if (lower[quantity] > upper[quantity])
            {
                return true;
            }
        }

        return false;
    }
}
