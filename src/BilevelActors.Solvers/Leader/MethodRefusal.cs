using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Leader;

/// <summary>The error for a method that was asked for by name and does not take the model.</summary>
internal static class MethodRefusal
{
    public static InputException Of(string method, string reason) =>
        new($"The method {method} cannot take this model. {reason}", "Use --method auto.");
}
