namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>Abandons a curve that has too many pieces or ties.</summary>
internal sealed class IntricateCurveException() : Exception("The reaction curve is too intricate to trace.");
