using System.Diagnostics;
using System.Globalization;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>
/// Shows long work on standard error: one line that changes on a screen, and a line every few seconds in a log. Work
/// that ends quickly shows nothing.
/// </summary>
internal sealed class ProgressView : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan FirstShown = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Redrawn = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LoggedEvery = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Terminal terminal;
    private readonly Timer? timer;
    private readonly CancellationTokenRegistration interrupt;
    private volatile SolveProgress latest = new("reading");
    private TimeSpan nextLog = 2 * FirstShown;
    private bool isOver;

    public ProgressView(Terminal terminal, bool quiet, CancellationToken stop)
    {
        this.terminal = terminal;
        timer = quiet ? null : new(_ => Show(), null, FirstShown, Redrawn);
        interrupt =
            stop.Register(() => terminal.Tell("Stopping with the best result so far. Press Ctrl-C again to quit at once."));
    }

    public static string Describe(SolveProgress progress, TimeSpan elapsed)
    {
        string?[] parts =
        [
            progress.Total > 0 ? string.Create(CultureInfo.InvariantCulture, $"{progress.Done:N0} of {progress.Total:N0}") : null,
            progress.Best is { } best && double.IsFinite(best) ? $"{progress.Goal ?? "best"} {Figures.Of(best)}" : null,
            progress.Bound is { } bound && double.IsFinite(bound) ? $"bound {Figures.Of(bound)}" : null,
            progress.Gap is { } gap && double.IsFinite(gap) ? $"gap {Figures.Gap(gap)}" : null,
        ];
        var known = string.Join(", ", parts.OfType<string>());
        return string.Create(
            CultureInfo.InvariantCulture, $"{elapsed.TotalSeconds,4:0} s  {progress.Phase}{(known == "" ? "" : ": ")}{known}");
    }

    public void Report(SolveProgress value) => latest = value;

    public void Dispose() => End();

    /// <summary>Shows nothing more, so that the result can be printed.</summary>
    public void End()
    {
        interrupt.Dispose();
        timer?.Dispose();
        lock (gate)
        {
            isOver = true;
            terminal.ShowStatus("");
        }
    }

    private void Show()
    {
        lock (gate)
        {
            var (line, width) = (Describe(latest, clock.Elapsed), terminal.ScreenWidth());
            if (!isOver && width > 0)
            {
                // A line that wraps could not be drawn over.
                terminal.ShowStatus(line[..Math.Clamp(width - 1 - (SafeText.Width(line) - line.Length), 0, line.Length)]);
            }
            else if (!isOver && clock.Elapsed >= nextLog)
            {
                nextLog = clock.Elapsed + LoggedEvery;
                terminal.Tell(line);
            }
        }
    }
}
