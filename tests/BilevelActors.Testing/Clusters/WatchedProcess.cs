using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace BilevelActors.Testing;

/// <summary>A child process whose output is kept. It is killed when it is disposed, or when this process ends.</summary>
public sealed class WatchedProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = [];

    /// <summary>Starts a command. It inherits no setting of the product or of telemetry, but gets <paramref name="variables"/>.</summary>
    public WatchedProcess(IReadOnlyList<string> command, string folder, params IEnumerable<(string Name, string Value)> variables)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => name.Split('_')[0] is "BILEVEL" or "OTEL").ToList())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        AppDomain.CurrentDomain.ProcessExit += KillAtExit;
    }

    /// <summary>Standard output and standard error so far.</summary>
    public string Output => string.Join('\n', lines);

    public bool HasExited => process.HasExited;

    public long PeakBytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    /// <summary>Waits for the first line that holds the text.</summary>
    public async Task<string> LineAsync(string text)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var isOver = process.HasExited || clock.Elapsed > Patience;
            await (process.HasExited ? process.WaitForExitAsync() : Task.Delay(20));
            if (lines.FirstOrDefault(line => line.Contains(text, StringComparison.Ordinal)) is { } found)
            {
                return found;
            }

            if (isOver)
            {
                throw new InvalidOperationException($"The process never printed '{text}':\n{Output}");
            }
        }
    }

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    /// <summary>Sends SIGTERM, and gives the exit code.</summary>
    public async Task<int> TerminateAsync()
    {
        using var signal = Process.Start("sh", ["-c", "kill -TERM \"$0\"", process.Id.ToString(CultureInfo.InvariantCulture)]);
        return await ExitCodeAsync();
    }

    /// <summary>Sends SIGKILL, and waits until the process has gone.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= KillAtExit;
        Kill();
        process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line) => lines.Enqueue(line.Data ?? "");

    private void KillAtExit(object? sender, EventArgs exit) => process.Kill();
}
