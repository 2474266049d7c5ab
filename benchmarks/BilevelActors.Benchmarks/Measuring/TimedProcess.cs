using System.Diagnostics;
using System.Text.Json;

namespace BilevelActors.Benchmarks.Measuring;

/// <summary>One whole process, from its start to its exit.</summary>
/// <param name="Seconds">Its wall time.</param>
/// <param name="PeakBytes">Its greatest resident memory, as last read before it ended.</param>
/// <param name="ExitCode">Null when it was killed at the limit.</param>
/// <param name="Output">Its standard output.</param>
/// <param name="Errors">Its standard error.</param>
internal sealed record TimedProcess(double Seconds, long PeakBytes, int? ExitCode, string Output, string Errors)
{
    private static readonly TimeSpan MemoryInterval = TimeSpan.FromMilliseconds(50);

    public static TimedProcess Run(string program, IEnumerable<string> arguments, TimeSpan killAfter)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var (peak, killed) = (0L, false);
        while (!process.WaitForExit(MemoryInterval))
        {
            peak = Math.Max(peak, PeakOf(process));
            if (clock.Elapsed > killAfter && !killed)
            {
                process.Kill(entireProcessTree: true);
                killed = true;
            }
        }

        return new(clock.Elapsed.TotalSeconds, peak, killed ? null : process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>The run whose time is the median.</summary>
    public static TimedProcess MedianOf(IReadOnlyCollection<TimedProcess> runs) =>
        runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);

    /// <summary>The JSON document that the process printed.</summary>
    public JsonElement Json()
    {
        WrongAnswerException.ThrowUnless(Output.Length > 0, $"a run printed no result (exit code {ExitCode}): {Errors}");
        return JsonElement.Parse(Output);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the reading.
            return 0;
        }
    }
}
