namespace BilevelActors.Numerics;

/// <summary>A linear solver could not reach a verdict that can be trusted.</summary>
internal sealed class NumericalTroubleException()
    : Exception("The model's numbers could not be decided, in floating point or within the budget for exact arithmetic.");
