namespace BilevelActors.Modeling.Crisp;

/// <summary>A variable with plain bounds; an open side is infinite. A binary is an integer from 0 to 1.</summary>
internal sealed record CrispVariable(string Name, double Lower, double Upper, bool IsInteger = false);
