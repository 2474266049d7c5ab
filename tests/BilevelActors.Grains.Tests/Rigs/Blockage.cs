using BilevelActors.Grains.Runs;

namespace BilevelActors.Grains.Tests.Rigs;

/// <summary>
/// Occupies every solver thread of some silos, which holds runs in the middle of their work for as long as a test likes.
/// </summary>
internal sealed class Blockage : IDisposable
{
    private readonly TaskCompletionSource lifted = new();
    private readonly RunServices[] silos;

    public Blockage(params RunServices[] silos)
    {
        this.silos = silos;
        using var occupied = new CountdownEvent(silos.Sum(silo => silo.Threads.Count));
        foreach (var threads in silos.SelectMany(silo => Enumerable.Repeat(silo.Threads, silo.Threads.Count)))
        {
            _ = threads.Run(() => occupied.Signal() | lifted.Task.Wait(TimeSpan.FromMinutes(5)));
        }

        occupied.Wait(Cases.Token);
    }

    /// <summary>Waits until this many questions are held up.</summary>
    public Task UntilHoldingAsync(int questions) => Cases.UntilAsync(() => silos.Sum(silo => silo.Threads.Waiting) >= questions);

    public void Dispose() => lifted.TrySetResult();
}
