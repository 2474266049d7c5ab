using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Numerics.Parametric;

/// <summary>A linear problem whose rows may mention one parameter, by the index <c>Variables.Length</c>.</summary>
/// <param name="Variables">The variables.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Objectives">Optimised in turn, each without giving up any of those before it.</param>
internal sealed record ParametricProblem(
    ImmutableArray<CrispVariable> Variables, ImmutableArray<CrispRow> Rows, ImmutableArray<CrispObjective> Objectives);
