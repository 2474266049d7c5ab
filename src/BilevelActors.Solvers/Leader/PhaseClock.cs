using System.Diagnostics;
using BilevelActors.Modeling;

namespace BilevelActors.Solvers.Leader;

/// <summary>Adds up wall time by phase. Time spent in an inner phase does not count for the one around it.</summary>
internal sealed class PhaseClock
{
    public const string Curves = "curves";
    public const string Leader = "leader";
    public const string Verification = "verification";
    public const string Conflict = "conflict";

    private static readonly ActivitySource Source = new("BilevelActors.Solvers");

    private readonly OrderedDictionary<string, double> seconds = [];
    private string? current;
    private long since;

    public ImmutableArray<PhaseTime> Phases => [.. seconds.Select(phase => new PhaseTime(phase.Key, phase.Value))];

    /// <summary>Runs the work as a phase, which is also a span of the current trace, named for any aim that it has.</summary>
    public T Time<T>(string phase, Func<T> work, string? aim = null)
    {
        using var span = Source.StartActivity(phase);
        span?.DisplayName = aim is null ? phase : $"{phase}: {aim}";
        var outer = current;
        SwitchTo(phase);
        try
        {
            return work();
        }
        finally
        {
            SwitchTo(outer);
        }
    }

    private void SwitchTo(string? phase)
    {
        if (current is not null)
        {
            seconds[current] = seconds.GetValueOrDefault(current) + Stopwatch.GetElapsedTime(since).TotalSeconds;
        }

        (current, since) = (phase, Stopwatch.GetTimestamp());
    }
}
