using System.Diagnostics;
using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Followers;
using BilevelActors.Grains.Observing;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Jobs;

/// <summary>A run that does one job and keeps its result.</summary>
/// <param name="id">The run's id.</param>
/// <param name="services">What the runs of this process share.</param>
/// <param name="reachFollowers">Gives the followers for one attempt. They are disposed after it, if they can be.</param>
internal sealed class JobKeeper(string id, RunServices services, Func<IFollowers> reachFollowers)
    : RunKeeper(id, services, services.Jobs)
{
    private const string ResultDocument = "result";

    public async Task<Document> ResultAsync() => (await Record.ReadAsync()).Info switch
    {
        { Failure: { } failure } => throw failure.ToException(),
        { State: RunState.Finished } => await Record.ReadAsync(ResultDocument),
        _ => throw new EngineException(
            EngineError.Conflict, $"Run {Record.Id} has no result yet.", "Wait for it, or resume it if it was interrupted."),
    };

    protected override async Task WorkAsync(StoredRun run, Attempt attempt)
    {
        using var span = Telemetry.StartJob(run);
        var start = Stopwatch.GetTimestamp();
        JobResult? result = null;
        try
        {
            var job = await JobAsync();
            var checkpoints = await ReadCheckpointsAsync(run);
            result = await LeaderThread.Run(() => Do(job.Read<Job>(), checkpoints, attempt));
            var outcome = result.Outcome;

            // The checkpoints are far larger than the result, and are emptied as it is stored.
            var emptied = Enumerable.Range(1, (await Record.SaveAsync(attempt, _ => null)).Checkpoints).Select(number =>
                new NamedDocument(CheckpointDocument(number), Document.Of(new Checkpoint(Checkpoint.ThisRelease, []))));
            await Record.SaveAsync(
                attempt,
                stored => stored with { Info = stored.Info with { State = RunState.Finished, Outcome = outcome } },
                [new(ResultDocument, await EncodedAsync(Document.Of(result))), .. emptied]);
        }
        finally
        {
            Telemetry.JobEnded(
                span, run.Info.Kind, result, attempt.Dropped.IsCancellationRequested, Stopwatch.GetElapsedTime(start));
        }
    }

    protected override bool CanRevive(RunInfo run) => false;

    protected override void Forget()
    {
        // Everything of a job is in the store.
    }

    private static string CheckpointDocument(int number) => FormattableString.Invariant($"checkpoint-{number}");

    private JobResult Do(Job job, List<Document> checkpoints, Attempt attempt)
    {
        var followers = reachFollowers();
        using var release = followers as IDisposable;
        if (Services.Settings.CheckpointInterval is { } interval)
        {
            followers = new CheckpointedFollowers(
                followers,
                () => LoadedModel.Of(job.Source).OwnFollowers,
                checkpoints.Select(document => document.Read<Checkpoint>()),
                interval,
                checkpoint => SaveAsync(checkpoint, attempt));
        }

        return JobWork.Do(job, new DroppableFollowers(followers, attempt.Dropped), Services.Threads.Count, attempt, attempt.Stop);
    }

    private async Task<List<Document>> ReadCheckpointsAsync(StoredRun run)
    {
        var checkpoints = new List<Document>();
        for (var number = 1; number <= run.Checkpoints; number++)
        {
            checkpoints.Add(await Record.ReadAsync(CheckpointDocument(number)));
        }

        return checkpoints;
    }

    private async Task SaveAsync(Checkpoint checkpoint, Attempt attempt)
    {
        var document = await EncodedAsync(Document.Of(checkpoint));
        var number = (await Record.SaveAsync(attempt, _ => null)).Checkpoints + 1;
        await Record.SaveAsync(
            attempt,
            run => run.Checkpoints == number - 1 ? run with { Checkpoints = number, Starts = 1 } : null,
            new NamedDocument(CheckpointDocument(number), document));
    }

    /// <summary>
    /// Encoding a plan of a million values takes seconds, which neither the thread pool nor the store should wait for.
    /// </summary>
    private async Task<Document> EncodedAsync(Document document) =>
        Services.Store is MemoryRunStore ? document : await LeaderThread.Run(document.Encoded);
}
