using System.Globalization;
using BilevelActors.Client;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>Tells what went wrong without a stack trace, unless <c>BILEVEL_DEBUG</c> asks for one.</summary>
internal static class ErrorView
{
    private const int LongestLine = 120;

    /// <returns>The exit code.</returns>
    public static int Show(Terminal terminal, Exception error)
    {
        if (error is AggregateException { InnerException: { } inner })
        {
            return Show(terminal, inner);
        }

        if (terminal.Variable("BILEVEL_DEBUG") is { Length: > 0 })
        {
            Array.ForEach(error.ToString().ReplaceLineEndings("\n").Split('\n'), terminal.Tell);
        }

        switch (error)
        {
            case InputException input:
                Show(terminal, input);
                return ExitCodes.BadInput;
            case OperationCanceledException or EngineException { Error: EngineError.Conflict }
                when terminal.WatchInterrupt().IsCancellationRequested:
                terminal.Tell("Stopped before there was a result.");
                return ExitCodes.Stopped;
            case OutOfMemoryException:
                terminal.Tell("error: There is not enough memory for this model.");
                return ExitCodes.Fault;
            case EngineException refusal:
                Show(terminal, new InputException(refusal.Problem, refusal.Remedy));
                return refusal.Error is EngineError.NotFound or EngineError.Conflict or EngineError.Denied
                    ? ExitCodes.BadInput
                    : ExitCodes.Fault;
            case IOException:
                terminal.Tell($"error: {error.Message}");
                return ExitCodes.Fault;
            default:
                terminal.Tell($"error: {error.GetBaseException().Message}");
                terminal.Tell("This is a fault in bilevel, not in your input. Set BILEVEL_DEBUG=1 for details to report.");
                return ExitCodes.Fault;
        }
    }

    public static void Show(Terminal terminal, InputException error)
    {
        terminal.Tell(error.Location is null ? $"error: {error.Problem}" : $"{error.Location}: error: {error.Problem}");
        if (error.Location is { LineText: { Length: > 0 } line } place)
        {
            // A long line, such as minified JSON, is shown around the fault.
            var at = Math.Clamp(place.Column - 1, 0, line.Length);
            var start = line.Length <= LongestLine ? 0 : Math.Max(0, at - LongestLine / 2);
            var end = Math.Min(line.Length, start + LongestLine);
            var before = (start > 0 ? "..." : "") + line[start..at];
            var number = place.Line.ToString(CultureInfo.InvariantCulture);
            terminal.Tell($"  {number} | {before}{line[at..end]}{(end < line.Length ? "..." : "")}");
            if (place.Column > 0)
            {
                terminal.Tell($"  {new string(' ', number.Length)} | {new string(' ', SafeText.Width(before))}^");
            }
        }

        terminal.Tell(error.Remedy);
    }
}
