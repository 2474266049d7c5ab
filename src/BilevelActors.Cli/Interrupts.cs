using System.Runtime.InteropServices;

namespace BilevelActors.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to stop. A later one ends the process as usual.</summary>
internal sealed class Interrupts : IDisposable
{
    // A terminal signals the whole process group, so under `dotnet run` or `timeout` one key press can arrive twice.
    private const int EchoMilliseconds = 300;

    private readonly CancellationTokenSource stop = new();
    private PosixSignalRegistration[]? registrations;
    private long firstAt;

    /// <summary>Starts listening. Until a command does, Ctrl-C simply ends it.</summary>
    public CancellationToken Watch()
    {
        registrations ??=
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];
        return stop.Token;
    }

    public void Dispose()
    {
        Array.ForEach(registrations ?? [], registration => registration.Dispose());
        stop.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        var now = Environment.TickCount64;
        var first = Interlocked.CompareExchange(ref firstAt, now, 0);
        signal.Cancel = first == 0 || now - first < EchoMilliseconds;
        if (first == 0)
        {
            _ = stop.CancelAsync();
        }
    }
}
