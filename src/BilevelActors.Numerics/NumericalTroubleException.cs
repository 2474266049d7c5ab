namespace BilevelActors.Numerics;

/// <summary>A linear solver could not reach a verdict that can be trusted.</summary>
internal sealed class NumericalTroubleException()
    : Exception("The linear solver could not reach a reliable answer. Rescale the model so that its numbers are closer in size.");
