using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Grains.Negotiations;

/// <summary>A negotiation as it stood after one of its stored steps.</summary>
/// <param name="Created">Tells it from an earlier run of the same id.</param>
/// <param name="Step">How many times the record had been written.</param>
/// <param name="Record">The record.</param>
/// <param name="Before">The record before the last moves, until they have led to a round or to rest.</param>
internal sealed record Sitting(DateTimeOffset Created, int Step, NegotiationRecord Record, NegotiationRecord? Before);

/// <summary>
/// Reads and writes a negotiation's record. Rounds never change, so each is a document of its own that is written once; the
/// rest is one document that each step replaces, in the same transaction.
/// </summary>
internal sealed class Minutes(RunRecord store)
{
    private const string TalksDocument = "talks";

    private volatile Sitting? latest;

    /// <summary>The sitting that goes with the run, or a later one; null before the model has been read.</summary>
    public async Task<Sitting?> ReadAsync(StoredRun run)
    {
        var known = latest is { } kept && kept.Created == run.Info.Created ? kept : null;
        if (run.Steps == 0 || known?.Step >= run.Steps)
        {
            return known;
        }

        var talks = (await store.ReadAsync(TalksDocument)).Read<StoredTalks>();
        var rounds = known?.Record.Rounds ?? [];
        while (rounds.Length < talks.Rounds)
        {
            rounds = rounds.Add((await store.ReadAsync(RoundDocument(rounds.Length + 1))).Read<Round>());
        }

        var before = talks.Before is null ? null : talks.Before with { Rounds = rounds };
        var record = talks.Record with { Rounds = rounds };

        // The first release did not store the fairest round.
        return latest = new(run.Info.Created, talks.Step, record.Rules == 1 ? Talks.WithFairest(record) : record, before);
    }

    /// <summary>Stores a step, unless another was stored since <paramref name="from"/>.</summary>
    /// <param name="run">The run that it belongs to.</param>
    /// <param name="from">The sitting that the step was taken from; null for the first.</param>
    /// <param name="record">The record after the step.</param>
    /// <param name="before">What to go back to if no round can be made.</param>
    /// <param name="setback">Why the step goes back to such a record.</param>
    public async Task<bool> TryWriteAsync(
        StoredRun run, Sitting? from, NegotiationRecord record, NegotiationRecord? before, RunFailure? setback = null)
    {
        var (step, stored) = ((from?.Step ?? 0) + 1, from?.Record.Rounds.Length ?? 0);
        before = record.IsSettled || record.IsOver || record.Rounds.Length > stored ? null : before;
        var talks = new StoredTalks(
            step, record.Rounds.Length, record with { Rounds = [] }, before is null ? null : before with { Rounds = [] });
        NamedDocument[] documents =
        [
            new(TalksDocument, Document.Of(talks)),
            .. record.Rounds.Skip(stored).Select(round => new NamedDocument(RoundDocument(round.Number), Document.Of(round))),
        ];

        var isNext = false;
        await store.UpdateAsync(
            current => (isNext = current.Steps == step - 1 && current.Info.Created == run.Info.Created)
                ? After(current, record, setback) with { Steps = step }
                : null,
            documents);
        if (isNext)
        {
            latest = new(run.Info.Created, step, record, before);
        }

        return isNext;
    }

    private static StoredRun After(StoredRun run, NegotiationRecord record, RunFailure? setback) => run with
    {
        Starts = 0,
        StopRequested = run.StopRequested && run.Info.IsActive && !record.IsSettled,
        Info = run.Info with
        {
            State = record switch
            {
                { IsOver: true, IsSettled: true } => RunState.Finished,
                { IsSettled: true } => RunState.Waiting,
                _ => run.Info.IsActive ? run.Info.State : RunState.Queued,
            },
            Outcome = Keywords.Of(record.Status),
            Rounds = record.Rounds.Length,
            Failure = setback,
        },
    };

    private static string RoundDocument(int number) => FormattableString.Invariant($"round-{number}");

    private sealed record StoredTalks(int Step, int Rounds, NegotiationRecord Record, NegotiationRecord? Before);
}
