using BilevelActors.Client;

namespace BilevelActors.Grains.Runs;

/// <summary>Lets a few runs work at a time, in order of arrival, and refuses new ones when too many wait.</summary>
internal sealed class RunQueue(int runningLimit, int waitingLimit)
{
    private readonly Lock gate = new();
    private readonly LinkedList<Place> waiting = [];
    private int running;

    public int Waiting => waiting.Count;

    /// <summary>A place for work that is not yet accepted.</summary>
    /// <exception cref="EngineException">The queue is full.</exception>
    public Place Admit()
    {
        lock (gate)
        {
            return running < runningLimit || waiting.Count < waitingLimit ? Join() : throw new EngineException(
                EngineError.Busy, $"The queue is full: {waiting.Count} runs wait for their turn.", "Send this one again later.");
        }
    }

    /// <summary>A place for work that was accepted earlier, however long the queue is.</summary>
    public Place Join()
    {
        lock (gate)
        {
            var place = new Place(this);
            waiting.AddLast(place);
            CallNext();
            return place;
        }
    }

    private void Leave(Place place)
    {
        lock (gate)
        {
            if (!waiting.Remove(place))
            {
                running--;
                CallNext();
            }
        }
    }

    private void CallNext()
    {
        if (running < runningLimit && waiting.First?.Value is { } next)
        {
            waiting.RemoveFirst();
            running++;
            next.Turn.SetResult();
        }
    }

    /// <summary>One run's place, held until it is disposed.</summary>
    internal sealed class Place(RunQueue queue) : IDisposable
    {
        private int left;

        public TaskCompletionSource Turn { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose()
        {
            if (Interlocked.Exchange(ref left, 1) == 0)
            {
                queue.Leave(this);
            }
        }
    }
}
