using BilevelActors.Client;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Grains.Negotiations;

/// <summary>
/// The private trials of one negotiation. Each is started under a ticket and then watched, since it may outlast any call. They
/// run one at a time, and give way to rounds. It may be called from any thread.
/// </summary>
internal sealed class TrialQueue(RunServices services)
{
    /// <summary>How many trials of one negotiation may be under way or waiting.</summary>
    public const int Longest = 8;

    private const int AbandonedKept = 64;

    /// <summary>A trial that nobody has asked after for this long has lost its caller.</summary>
    private static readonly TimeSpan Orphaned = TimeSpan.FromSeconds(15);

    private readonly Lock gate = new();
    private readonly Dictionary<Guid, Trial> inHand = [];
    private readonly Queue<Guid> abandoned = [];
    private readonly RunQueue turns = new(runningLimit: 1, Longest);
    private CancellationTokenSource? running;

    /// <summary>Starts the trial unless it is in hand, and waits a while. Null means that it goes on.</summary>
    /// <param name="ticket">Names the trial.</param>
    /// <param name="party">Whose it is.</param>
    /// <param name="work">Works it out from the record as it then stands. It is called again after <see cref="GiveWay"/>.</param>
    /// <exception cref="EngineException">The party has another trial in hand, or the queue is full.</exception>
    public async Task<PositionTrial?> WatchAsync(Guid ticket, string party, Func<CancellationToken, Task<PositionTrial>> work)
    {
        Trial trial;
        lock (gate)
        {
            if (abandoned.Contains(ticket))
            {
                return null;
            }

            trial = inHand.GetValueOrDefault(ticket) ?? (inHand[ticket] = Start(party, work));
            trial.Wanted.CancelAfter(services.Settings.Patience + Orphaned);
        }

        await ((Task)trial.Answer).WaitAsync(services.Settings.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!trial.Answer.IsCompleted)
        {
            return null;
        }

        Remove(ticket);
        return await trial.Answer;
    }

    /// <summary>Ends a trial for good. A call that this has overtaken must not start it again, and keep its party busy.</summary>
    public void Abandon(Guid ticket)
    {
        lock (gate)
        {
            abandoned.Enqueue(ticket);
            if (abandoned.Count > AbandonedKept)
            {
                abandoned.Dequeue();
            }

            Remove(ticket);
        }
    }

    /// <summary>Interrupts the trial that runs, because a round is due or the talks have ended.</summary>
    public void GiveWay()
    {
        lock (gate)
        {
            _ = running?.CancelAsync();
        }
    }

    // The callbacks interrupt native solvers, which is no work for a grain's scheduler.
    private static async Task EndAsync(Trial trial)
    {
        await Task.WhenAll(trial.Wanted.CancelAsync(), trial.Answer).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        trial.Wanted.Dispose();
    }

    private void Remove(Guid ticket)
    {
        lock (gate)
        {
            if (inHand.Remove(ticket, out var trial))
            {
                _ = EndAsync(trial);
            }
        }
    }

    private Trial Start(string party, Func<CancellationToken, Task<PositionTrial>> work)
    {
        foreach (var (ticket, _) in inHand.Where(each => each.Value.Wanted.IsCancellationRequested).ToList())
        {
            Remove(ticket);
        }

        if (inHand.Values.Any(other => other.Party == party))
        {
            throw new EngineException(EngineError.Busy, $"{party} has another trial under way.", "Wait for its answer.");
        }

        if (inHand.Count >= Longest)
        {
            throw new EngineException(
                EngineError.Busy, $"These talks have {Longest} trials under way.", "Send this one again later.");
        }

        var (wanted, place) = (CancellationTokenSource.CreateLinkedTokenSource(services.Ending), turns.Join());

        // Without the caller's context, the work descends from no span.
        using (ExecutionContext.SuppressFlow())
        {
            return new(party, Task.Run(() => RunAsync(place, work, wanted.Token)), wanted);
        }
    }

    private async Task<PositionTrial> RunAsync(
        RunQueue.Place place, Func<CancellationToken, Task<PositionTrial>> work, CancellationToken wanted)
    {
        using (place)
        {
            await place.Turn.Task.WaitAsync(wanted);
            while (true)
            {
                wanted.ThrowIfCancellationRequested();
                if (await UnlessInterruptedAsync(work, wanted) is { } answer)
                {
                    return answer;
                }
            }
        }
    }

    private async Task<PositionTrial?> UnlessInterruptedAsync(
        Func<CancellationToken, Task<PositionTrial>> work, CancellationToken wanted)
    {
        using var mine = CancellationTokenSource.CreateLinkedTokenSource(wanted);
        SetRunning(mine);
        try
        {
            // An interrupted solve may give the best that it has, which is not the answer.
            return await work(mine.Token) is var answer && !mine.IsCancellationRequested ? answer : null;
        }
        catch (Exception) when (mine.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception exception)
        {
            services.Report(exception);
            throw RunFailure.Of(exception).ToException();
        }
        finally
        {
            SetRunning(null);
        }
    }

    private void SetRunning(CancellationTokenSource? trial)
    {
        lock (gate)
        {
            running = trial;
        }
    }

    private sealed record Trial(string Party, Task<PositionTrial> Answer, CancellationTokenSource Wanted);
}
