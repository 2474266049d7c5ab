using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Jobs;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Tests.Stores;

public sealed class RecoveryTests
{
    private static readonly NegotiationSettings Mixed =
        Conceding(2) with { Seats = [Conceding(2).Seats[0] with { Party = "SLDM" }] };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_engine_that_dies_at_any_write_leaves_talks_that_continue_to_the_same_rounds(bool afterTheWrite)
    {
        var counting = new FaultyStore(new MemoryRunStore(), (_, write) => write());
        var unbroken = await PlayAsync(counting, Token);
        Assert.True(unbroken.Rounds.Length == 3 && unbroken.AllMoves().Any(move => move.ByPolicy));

        for (var fatal = 1; fatal <= counting.Writes; fatal++)
        {
            var store = new MemoryRunStore();
            using var death = new CancellationTokenSource();
            var dying = new FaultyStore(store, async (number, write) =>
            {
                var written = (number < fatal || (number == fatal && afterTheWrite)) && await write();
                await (number == fatal ? death.CancelAsync() : Task.CompletedTask);
                return number < fatal ? written : throw FaultyStore.Away;
            });
            await ((Task)PlayAsync(dying, death.Token))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

            Assert.Equal(Digits(unbroken), Digits(await PlayAsync(store, Token)));
        }
    }

    [Fact]
    public async Task A_store_that_loses_writes_or_their_replies_neither_loses_nor_doubles_a_round()
    {
        var flaky = new FaultyStore(new MemoryRunStore(), async (number, write) =>
            number % 5 == 3 || (await write() is var written && number % 5 == 0) ? throw FaultyStore.Away : written);

        Assert.Equal(Digits(await PlayAsync(new MemoryRunStore(), Token)), Digits(await PlayAsync(flaky, Token)));
    }

    [Fact]
    public async Task A_resumed_solve_takes_its_curves_from_the_checkpoint_and_audits_afresh()
    {
        var store = new FaultyStore(new MemoryRunStore(), (_, write) => write());
        var id = RunIds.For(StoneTax, key: null);
        using (var first = new RunServices(store, new() { CheckpointInterval = TimeSpan.Zero }))
        {
            var dying = new CountingFollowers(first, onAudit: first.End);
            var keeper = new JobKeeper(id, first, () => dying);
            await keeper.SubmitAsync(Document.Of<Job>(StoneTax), traceParent: null);
            await UntilAsync(() => !keeper.IsWorking);
            Assert.Equal((10, RunState.Interrupted), (dying.Curves, (await keeper.WatchAsync(default)).State));
        }

        using var second = new RunServices(store, new());
        var followers = new CountingFollowers(second);
        var resumed = new JobKeeper(id, second, () => followers);
        await resumed.ResumeAsync(onlyIfActive: true);
        await UntilAsync(() => !resumed.IsWorking);

        await using var unbroken = new DirectEngine(new MemoryRunStore(), new());
        Assert.Equal(Digits((await unbroken.RunAsync(StoneTax, stop: Token)).Solve!), Digits(
            (await resumed.ResultAsync()).Read<JobResult>().Solve!));
        Assert.Equal((0, 10), (followers.Curves, followers.Audits));
        Assert.Empty((await store.ReadDocumentAsync(id, "checkpoint-1"))!.Read<Checkpoint>().Curves);
    }

    [Fact]
    public async Task A_server_gives_up_on_a_run_that_keeps_taking_its_silo_down()
    {
        var store = new MemoryRunStore();
        var id = RunIds.For(StoneTax, key: null);
        var starts = 0;
        for (; await store.ReadAsync(id) is not { Info.IsActive: false } && starts < 50; starts++)
        {
            using var silo = new RunServices(store, new() { IsServer = true });
            var keeper = new JobKeeper(id, silo, () => new CountingFollowers(silo, onAudit: silo.End));
            await keeper.SubmitAsync(Document.Of<Job>(StoneTax), traceParent: null);
            await UntilAsync(() => !keeper.IsWorking);
        }

        Assert.Equal(11, starts);
        Assert.Equal(EngineError.Fault, (await store.ReadAsync(id))!.Info.Failure!.Error);
    }

    /// <summary>What a command with a script does, whether it is the first or a later one.</summary>
    private static async Task<NegotiationRecord> PlayAsync(IRunStore store, CancellationToken death)
    {
        await using var engine = new DirectEngine(store, new());
        var id = (await engine.SubmitAsync(new NegotiationJob(TwoLevels, Mixed), "talks", death)).Id;
        foreach (var low in (int[])[7, 6, 5])
        {
            await engine.MoveAsync(id, Say($"{low}", "FLDM", new() { Bounds = [new("x1", low, null)] }), null, death);
        }

        return await engine.ReadAsync(id, death);
    }

    private sealed class CountingFollowers(RunServices services, Action? onAudit = null) : IFollowers
    {
        public int Curves { get; private set; }

        public int Audits { get; private set; }

        public Task<FollowerReply[]> AskAsync(IReadOnlyList<Enquiry> batch, Action<int>? done, CancellationToken cancellation)
        {
            Curves += batch.Count(enquiry => enquiry.Question is CurveQuestion);
            Audits += batch.Count(enquiry => enquiry.Question is AuditQuestion);
            (Audits > 0 ? onAudit : null)?.Invoke();
            return new DirectFollowers(services.Threads).AskAsync(batch, done, cancellation);
        }
    }
}
