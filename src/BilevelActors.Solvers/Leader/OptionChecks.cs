using BilevelActors.Modeling;
using BilevelActors.Solvers.Search;

namespace BilevelActors.Solvers.Leader;

/// <summary>Refuses options that make no sense, whether they came from the command line, a request or a program.</summary>
internal static class OptionChecks
{
    public static void Require(SolveOptions options)
    {
        if (!SolveChain.MethodNames.Contains(options.Method))
        {
            throw new InputException(
                $"There is no method named '{options.Method}'.", $"Choose one of: {string.Join(", ", SolveChain.MethodNames)}.");
        }

        SearchMethods.RequireFitting(options);
        RequireShare(options.Gap, "gap", "1e-6");
        if (options.TimeLimit < TimeSpan.Zero)
        {
            throw new InputException("The time limit is negative.", "Give a number of seconds, or leave it out for no limit.");
        }
    }

    public static void RequireShare(double value, string name, string example)
    {
        if (value is not (>= 0 and < 1))
        {
            throw new InputException(
                FormattableString.Invariant($"The {name} is {value}, but it is relative and must be at least 0 and below 1."),
                $"Give a value such as {example}.");
        }
    }
}
