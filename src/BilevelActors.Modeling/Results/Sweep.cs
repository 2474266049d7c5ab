namespace BilevelActors.Modeling;

/// <summary>A model solved at every combination of some parameters' values.</summary>
/// <param name="Axes">The parameters and their values.</param>
/// <param name="Objectives">The leader's objectives, in written order.</param>
/// <param name="Points">One for each combination, with the last parameter changing fastest.</param>
public sealed record Sweep(
    ImmutableArray<SweepAxis> Axes, ImmutableArray<LeaderObjective> Objectives, ImmutableArray<SweepPoint> Points);

/// <summary>A parameter to vary.</summary>
/// <param name="Parameter">The name of a parameter that has no indices.</param>
/// <param name="Values">Its values as the model language writes them, such as <c>0.9</c> or <c>tri(1, 2, 4)</c>.</param>
public sealed record SweepAxis(string Parameter, ImmutableArray<string> Values);

/// <summary>The result at one combination of values. It may have no plan.</summary>
/// <param name="Values">One value for each axis.</param>
/// <param name="Result">The result.</param>
public sealed record SweepPoint(ImmutableArray<string> Values, SolveResult Result);
