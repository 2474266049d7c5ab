using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Building;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>
/// Counts the work of expanding a model, so that no file can take unbounded time or memory, and the same file meets the
/// limit at the same point on every machine. An arithmetic operation is one step; what takes memory costs more.
/// </summary>
internal sealed class WorkBudget(long maxSteps, CancellationToken cancellation)
{
    /// <summary>The steps for moving an index to its next member.</summary>
    public const int Turn = 4;

    /// <summary>The steps for a term that is kept.</summary>
    public const int Term = 16;

    /// <summary>The steps for making an uncertain number.</summary>
    public const int Number = 64;

    private const long StepsBetweenChecks = 1 << 20;

    private long nextCheck;
    private long values;

    public long Steps { get; private set; }

    public void Spend(long steps, Place place)
    {
        if ((Steps += steps) > nextCheck)
        {
            cancellation.ThrowIfCancellationRequested();
            Expect(0, place);
            nextCheck = Math.Min(Steps + StepsBetweenChecks, maxSteps);
        }
    }

    /// <summary>Refuses work that is sure to pass the limit, before any of it is done.</summary>
    public void Expect(double steps, Place place)
    {
        if (Steps + steps > maxSteps)
        {
            throw new InputException(
                FormattableString.Invariant($"Expanding the model takes more than the limit of {maxSteps:N0} steps."),
                "Run over the rows of a table, as in '(i, j) in lines', and not over every combination of large sets.",
                place.Location);
        }
    }

    /// <summary>Counts what takes memory besides the model's own plain terms.</summary>
    public void Keep(long count, Place place)
    {
        if ((values += count) > LanguageLimits.MaxValues)
        {
            throw ModelLimits.Exceeded(
                LanguageLimits.MaxValues, "set members, parameter values and terms of lets or uncertain sums", place.Location);
        }

        Spend(count * Term, place);
    }
}
