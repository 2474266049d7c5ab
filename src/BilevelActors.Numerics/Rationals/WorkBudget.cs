namespace BilevelActors.Numerics.Rationals;

/// <summary>
/// What a computation in rationals may cost. It is counted in operations on short fractions, so that no result depends on timing.
/// </summary>
internal sealed class WorkBudget(long operations, CancellationToken cancellation)
{
    private long left = operations;

    /// <param name="count">How many operations.</param>
    /// <param name="words">The <see cref="Rational.Words"/> of the numbers, whose square the cost grows with.</param>
    /// <exception cref="NumericalTroubleException">The budget has run out.</exception>
    /// <exception cref="OperationCanceledException">The computation was abandoned.</exception>
    public void Spend(long count, int words = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((left -= count * (1 + (3L * words) + (words * (long)words / 8))) < 0)
        {
            throw new NumericalTroubleException();
        }
    }
}
