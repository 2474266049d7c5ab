namespace BilevelActors.Modeling.Negotiations;

/// <summary>The best and worst that an objective can come to, before any demand.</summary>
/// <param name="Objective">The objective.</param>
/// <param name="Party">The party that owns it.</param>
/// <param name="Sense">Its direction.</param>
/// <param name="Best">Null when it improves without limit, or when there is no plan at all.</param>
/// <param name="Worst">Likewise.</param>
public sealed record ObjectiveRange(string Objective, string Party, Sense Sense, double? Best, double? Worst)
{
    /// <summary>
    /// Whether an end is not known to be attainable. Either it has no limit, and a value from the plans that are best for other
    /// objectives stands in, or it bounds the range from outside and no plan was found that reaches it.
    /// </summary>
    public bool IsEstimated { get; init; }
}
