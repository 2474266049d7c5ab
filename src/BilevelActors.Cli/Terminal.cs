using System.Text;
using System.Text.Json;
using BilevelActors.Cli.Output;
using BilevelActors.Formats.Json;

namespace BilevelActors.Cli;

/// <summary>
/// All that a command sees of the outside, so that a test can run one in its own process. Text goes through
/// <see cref="SafeText"/>, so a name from a user's file cannot carry an escape code.
/// </summary>
/// <param name="output">Standard output: the result.</param>
/// <param name="error">Standard error: progress and messages.</param>
internal sealed class Terminal(Stream output, Stream error)
{
    private readonly Lock gate = new();
    private bool showsStatus;

    /// <summary>Opens standard input.</summary>
    public Func<TextReader> OpenInput { get; init; } = () => TextReader.Null;

    /// <summary>Whether a person is typing the input.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>The width of standard error, or 0 when it is not a screen.</summary>
    public Func<int> ScreenWidth { get; init; } = () => 0;

    /// <summary>Looks up an environment variable.</summary>
    public Func<string, string?> Variable { get; init; } = _ => null;

    /// <summary>Gives a token that Ctrl-C cancels. A command that never asks for it is ended by Ctrl-C.</summary>
    public Func<CancellationToken> WatchInterrupt { get; init; } = () => CancellationToken.None;

    public static Terminal OfProcess(Interrupts interrupts)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding();
        }

        return new(Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            OpenInput = () => Console.In,
            IsInteractive = !Console.IsInputRedirected,
            ScreenWidth = () =>
                Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? 0 : Console.WindowWidth,
            Variable = Environment.GetEnvironmentVariable,
            WatchInterrupt = interrupts.Watch,
        };
    }

    /// <summary>Writes one line of the result.</summary>
    public void Print(string line = "") => Write(output, SafeText.Of(line) + "\n");

    public void Print(IEnumerable<string> lines)
    {
        foreach (var chunk in lines.Chunk(1000))
        {
            Write(output, string.Concat(chunk.Select(line => SafeText.Of(line) + "\n")));
        }
    }

    /// <summary>Writes the one JSON object of <c>--json</c>.</summary>
    public void PrintJson(Action<Utf8JsonWriter> writeMembers)
    {
        ShowStatus("");
        JsonText.WriteObject(output, writeMembers, indented: true);
        Write(output, "\n");
    }

    /// <summary>Writes one line to standard error.</summary>
    public void Tell(string message) => Write(error, SafeText.Of(message) + "\n");

    public void Warn(string message) => Tell("warning: " + message);

    /// <summary>Writes a question to standard error and leaves the cursor after it.</summary>
    public void Prompt(string question) => Write(error, SafeText.Of(question));

    /// <summary>Shows a line on a screen until the next output replaces it. An empty one clears it.</summary>
    public void ShowStatus(string line)
    {
        lock (gate)
        {
            Write(error, SafeText.Of(line));
            showsStatus = line.Length > 0;
        }
    }

    private void Write(Stream stream, string text)
    {
        lock (gate)
        {
            if (showsStatus)
            {
                error.Write("\r\u001B[K"u8);
                showsStatus = false;
            }

            stream.Write(Encoding.UTF8.GetBytes(text));
            stream.Flush();
        }
    }
}
