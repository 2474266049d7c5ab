namespace BilevelActors.Modeling.Negotiations;

/// <summary>
/// The plan of a round whose demands conflict. It makes the largest shortfall least, then the sum of the shortfalls, and then
/// serves the protocol's own aim.
/// </summary>
/// <param name="Result">The verified plan. Its bound and gap are about the largest shortfall.</param>
/// <param name="Shortfall">The largest shortfall of any demand.</param>
public sealed record CompromisePlan(SolveResult Result, double Shortfall)
{
    /// <summary>Every standing demand, with how far the plan misses it. A party's view holds only its own.</summary>
    public ImmutableArray<DemandShortfall> Demands { get; init; } = [];
}

/// <summary>How far a compromise misses one demand.</summary>
/// <param name="Demand">The demand.</param>
/// <param name="Value">What the plan gives.</param>
/// <param name="Shortfall">The distance to the limit, as a share of the attainable range; 0 when the demand is met.</param>
public sealed record DemandShortfall(Demand Demand, double Value, double Shortfall);
