namespace BilevelActors.Modeling;

/// <summary>How simulation and the formulas differ on a plan.</summary>
/// <param name="Samples">How many draws each simulation took.</param>
/// <param name="Values">One for each objective and each side of a constraint that holds uncertain numbers.</param>
public sealed record SimulationReport(int Samples, ImmutableArray<SimulatedValue> Values)
{
    /// <summary>The largest <see cref="SimulatedValue.RelativeDifference"/>, or null when nothing has a formula.</summary>
    public double? LargestRelativeDifference => Values.Max(value => value.RelativeDifference);
}

/// <summary>What an objective, or the uncertain terms of a constraint, come to under a plan.</summary>
/// <param name="Name">The objective or constraint.</param>
/// <param name="Rule">Its rule, such as <c>possibility 0.9</c>.</param>
/// <param name="Simulated">The value by simulation, which is what the solve used.</param>
/// <param name="Formula">The value by the rule's formula, or null when there is none.</param>
public sealed record SimulatedValue(string Name, string Rule, double Simulated, double? Formula)
{
    /// <summary>
    /// For an inequality of the leader's or a follower's, the possibility, necessity or probability that it holds under the plan,
    /// estimated from fresh draws. Null for any other rule.
    /// </summary>
    public double? Chance { get; init; }

    /// <summary>The simulated value minus the formula's.</summary>
    public double? Difference => Simulated - Formula;

    /// <summary>The size of the difference, divided by the size of the formula's value or by 1 if that is larger.</summary>
    public double? RelativeDifference => Formula is { } exact ? Math.Abs(Simulated - exact) / Math.Max(1, Math.Abs(exact)) : null;
}
