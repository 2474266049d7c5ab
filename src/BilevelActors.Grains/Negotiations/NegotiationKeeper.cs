using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Calls;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Grains.Negotiations;

/// <summary>
/// A run that is a negotiation. It takes moves while the talks are at rest, and then takes the steps that are due in the
/// background, storing each. Calls that would have to wait long give null instead, and the caller asks again.
/// </summary>
/// <param name="id">The run's id.</param>
/// <param name="services">What the runs of this process share.</param>
/// <param name="reachNegotiators">Gives the leader and parties of the run that was created at this time.</param>
internal sealed class NegotiationKeeper(string id, RunServices services, Func<DateTimeOffset, INegotiators> reachNegotiators)
    : RunKeeper(id, services, services.Rounds)
{
    private readonly Lock gate = new();
    private readonly Minutes minutes = new(new RunRecord(id, services));
    private readonly TrialQueue trials = new(services);
    private (DateTimeOffset Created, Exchanges Exchanges)? table;

    public Task<RunInfo?> SendAsync(Submission submission) => ChangeAsync(
        record => record.Submissions.Contains(submission.Id),
        (exchanges, record) => exchanges.TakeAsync(record, submission, Services.Ending));

    public Task<RunInfo?> SeatAsync(Seat seat) => ChangeAsync(
        record => record.Settings.Seats.LastOrDefault(other => other.Party == seat.Party) == seat,
        (exchanges, record) => exchanges.ReseatAsync(record, seat, Services.Ending));

    public async Task<NegotiationRecord?> ReadAsync()
    {
        var run = await Record.ReadAsync();
        return await minutes.ReadAsync(run) is { } sitting ? sitting.Record : await NotYetAsync<NegotiationRecord>(run);
    }

    public async Task<PartyForm?> FormAsync(string party) =>
        await ReadAsync() is { } record
            ? await ExchangesOf(await Record.ReadAsync()).FormAsync(record, party, Services.Ending)
            : null;

    public Task<PositionTrial?> TryAsync(Guid ticket, Move move) =>
        trials.WatchAsync(ticket, move.Party, cancellation => TryAtRestAsync(move, cancellation));

    public void AbandonTrial(Guid ticket) => trials.Abandon(ticket);

    protected override async Task WorkAsync(StoredRun run, Attempt attempt)
    {
        var exchanges = ExchangesOf(run);
        while (run.Info.IsActive)
        {
            var sitting = await Retries.CallAsync(() => minutes.ReadAsync(run), attempt.Dropped);
            NegotiationRecord next;
            try
            {
                attempt.Stop.ThrowIfCancellationRequested();
                next = sitting is null
                    ? await exchanges.BeginAsync(Record.Id, await SettingsAsync(), attempt.Stop)
                    : await exchanges.NextAsync(sitting.Record, attempt, attempt.Stop);
            }
            catch (Exception exception) when (!attempt.Dropped.IsCancellationRequested && IsSetback(exception, sitting, attempt))
            {
                await FallBackAsync(run, sitting, exception, attempt);
                return;
            }

            await Retries.CallAsync(() => minutes.TryWriteAsync(run, sitting, next, sitting?.Before), attempt.Dropped);
            Announce();

            // The next moves get an attempt of their own, which no stop of this one can reach.
            if (next.IsSettled)
            {
                ForgetIfOver(next);
                return;
            }

            run = await Record.SaveAsync(attempt, _ => null);
        }
    }

    protected override bool CanRevive(RunInfo run) => run.State is RunState.Failed or RunState.Interrupted;

    protected override void Forget()
    {
        trials.GiveWay();
        lock (gate)
        {
            table?.Exchanges.Dispose();
            table = null;
        }
    }

    private static bool IsSetback(Exception exception, Sitting? sitting, Attempt attempt) =>
        attempt.Stop.IsCancellationRequested
        || (sitting?.Before is not null && exception is not EngineException { Error: EngineError.Unavailable });

    /// <summary>
    /// Moves that led to no round are taken back, so that the talks can go on. Policies among themselves just pause.
    /// </summary>
    private async Task FallBackAsync(StoredRun run, Sitting? sitting, Exception exception, Attempt attempt)
    {
        if (sitting?.Before is not { } before)
        {
            await Record.SaveAsync(attempt, stored => stored.In(RunState.Interrupted));
            return;
        }

        var cause = attempt.Stop.IsCancellationRequested
            ? new EngineException(
                EngineError.Conflict, "The round was stopped, and its moves were taken back.", "Send them again.")
            : exception;
        Services.Report(cause);
        await Retries.CallAsync(() => minutes.TryWriteAsync(run, sitting, before, null, RunFailure.Of(cause)), attempt.Dropped);
    }

    private async Task<RunInfo?> ChangeAsync(
        Func<NegotiationRecord, bool> isOnRecord, Func<Exchanges, NegotiationRecord, Task<NegotiationRecord>> change)
    {
        var run = await Record.ReadAsync();
        var sitting = await minutes.ReadAsync(run);
        if (sitting is not null && isOnRecord(sitting.Record))
        {
            return await ResumeAsync(onlyIfActive: true);
        }

        if (sitting is not { Record.IsSettled: true })
        {
            await ResumeAsync(onlyIfActive: true);
            return await NotYetAsync<RunInfo>(run);
        }

        var next = await change(ExchangesOf(run), sitting.Record);
        Task<bool> WriteAsync() => minutes.TryWriteAsync(run, sitting, next, sitting.Record);
        if (!await OneAtATimeAsync(() => next.IsSettled ? WriteAsync() : StoreAndWorkAsync(WriteAsync)))
        {
            return null;
        }

        if (!next.IsSettled)
        {
            trials.GiveWay();
        }

        ForgetIfOver(next);
        return await DescribeAsync();
    }

    /// <summary>Waits until no round is in hand, and then takes a round's place in the queue.</summary>
    private async Task<PositionTrial> TryAtRestAsync(Move move, CancellationToken cancellation)
    {
        while (true)
        {
            var run = await Record.ReadAsync();
            if (await minutes.ReadAsync(run) is { Record: { IsSettled: true } or { IsOver: true }, Record: var record })
            {
                Admission.RequireRunning(record, move.PlaceOf("party"));
                using var place = Services.Rounds.Admit();
                await place.Turn.Task.WaitAsync(cancellation);
                return await ExchangesOf(run).TryAsync(record, move, cancellation);
            }

            await ResumeAsync(onlyIfActive: true);
            await NotYetAsync<PositionTrial>(run).WaitAsync(cancellation);
        }
    }

    private void ForgetIfOver(NegotiationRecord record)
    {
        if (record is { IsOver: true, IsSettled: true })
        {
            Forget();
        }
    }

    /// <summary>Waits a while for the next step, or says why none will come.</summary>
    private async Task<T?> NotYetAsync<T>(StoredRun seen)
        where T : class
    {
        var now = await WatchAsync(Services.Settings.Patience / 4);
        return (await Record.ReadAsync()).Steps != seen.Steps ? null : now switch
        {
            { State: RunState.Failed, Failure: { } failure } => throw failure.ToException(),
            { State: RunState.Interrupted } => throw EngineException.Interrupted(Record.Id),
            _ => null,
        };
    }

    private async Task<NegotiationSettings> SettingsAsync() => ((NegotiationJob)(await JobAsync()).Read<Job>()).Settings;

    private Exchanges ExchangesOf(StoredRun run)
    {
        lock (gate)
        {
            if (table?.Created != run.Info.Created)
            {
                var width = FanOut.ForEachThread * Services.Threads.Count;
                table = (run.Info.Created, new(reachNegotiators(run.Info.Created), width, run.TraceParent));
            }

            return table.Value.Exchanges;
        }
    }
}
