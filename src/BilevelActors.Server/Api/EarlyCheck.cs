using BilevelActors.Client;
using BilevelActors.Grains;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Server.Api;

/// <summary>
/// Reads a small model as it is submitted, so that a slip is refused on the spot and leaves no run behind. Anything large or
/// slow goes to the queue unread, and its run reports the same error.
/// </summary>
internal sealed class EarlyCheck : IDisposable
{
    private const long LargestRequest = 1 << 20;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // This work is outside the queue's limits, so it gets one thread.
    private readonly SemaphoreSlim turn = new(1);

    public async Task RunAsync(Job job, long? requestBytes, CancellationToken cancellation)
    {
        if (requestBytes > LargestRequest || !await turn.WaitAsync(Patience, cancellation))
        {
            return;
        }

        var reading = ReadAsync(job);
        reading.Ignore();
        if (await Task.WhenAny(reading, Task.Delay(Patience, cancellation)) == reading)
        {
            await reading;
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task ReadAsync(Job job)
    {
        try
        {
            await LeaderThread.Run(() =>
            {
                var model = LoadedModel.Of(job.Source).Model;
                return job is NegotiationJob { Settings.Protocol: Protocol.GoalProgramming or Protocol.Satisficing }
                    ? model
                    : model.RequireSeparateFollowers();
            });
        }
        finally
        {
            turn.Release();
        }
    }
}
