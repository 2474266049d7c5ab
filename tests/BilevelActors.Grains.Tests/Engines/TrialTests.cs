using BilevelActors.Client;
using BilevelActors.Grains.Negotiations;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Server.Hosting;

namespace BilevelActors.Grains.Tests.Engines;

public sealed class TrialTests(EveryEngine engines)
{
    private static readonly Move KaiQuansFloor = Floor.Moves[0];
    private static readonly PositionTrial Answer = new(KaiQuan, new(1, new(SolveStatus.Stopped, "none")), []);

    [Theory]
    [MemberData(nameof(EveryEngine.Kinds), MemberType = typeof(EveryEngine))]
    public async Task A_trial_foretells_the_round_and_holds_nothing_of_another_party(string kind)
    {
        var engine = await engines.GetAsync(kind);
        var id = (await engine.OpenAsync(Stone, Quota, cancellation: Token)).Id;
        var secret = new Move("plant[Li Du]", new() { Bounds = [new("profit[Li Du]", 20765.25, null)] });
        var before = await engine.MoveAsync(id, MainTax with { Moves = MainTax.Moves.Add(secret) }, cancellation: Token);
        var run = await engine.WatchAsync(id, cancellation: Token);

        var trial = await engine.TryAsync(id, KaiQuansFloor, Token);

        Assert.Equal(Digits(before), Digits(await engine.ReadAsync(id, Token)));
        Assert.Equal(run, await engine.WatchAsync(id, cancellation: Token));
        Assert.DoesNotMatch(@"20765|profit\[(?!Kai Quan)|stone\[(?!Kai Quan)|""tax""", Digits(trial));
        Assert.InRange(Assert.Single(trial.Limits).Limit!.Value, 24000, 27769.7);
        var played = (await engine.MoveAsync(id, Floor, cancellation: Token)).SeenBy(KaiQuan).Rounds[1];
        Assert.Equal(Digits(played.Result.Plan!), Digits(trial.Round.Result.Plan!));

        await Assert.ThrowsAsync<InputException>(() => engine.TryAsync(id, secret with { Party = KaiQuan }, Token));
        await Assert.ThrowsAsync<InputException>(() => engine.TryAsync(id, secret with { Party = "nobody" }, Token));
        await engine.MoveAsync(id, Say("end", Seat.Everyone, new() { Accept = 2 }), cancellation: Token);
        var over = await Assert.ThrowsAsync<InputException>(() => engine.TryAsync(id, KaiQuansFloor, Token));
        Assert.StartsWith("These talks are over", over.Problem, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_trial_before_the_first_round_leaves_every_byte_of_the_store_as_it_was()
    {
        using var folder = new ScratchFolder();
        await using var engine = Server.Hosting.Engines.Start(new EngineOptions { Direct = true, DataFolder = folder.Root });
        var id = (await engine.OpenAsync(TwoLevels, new(Protocol.GoalProgramming), cancellation: Token)).Id;
        byte[] Stored() =>
        [
            .. Directory.GetFiles(folder.Root, "*.db*").Where(file => !file.EndsWith("-shm", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal).SelectMany(BytesOf),
        ];
        var before = Stored();

        var trial = await engine.TryAsync(id, new("FLDM", new() { Bounds = [new("x1", 5, null)] }), Token);

        Assert.True(trial.Round.Result.Plan!["x1"].Value >= 5 - 1e-6);
        Assert.NotEmpty(before);
        Assert.Equal(before, Stored());
    }

    [Fact]
    public async Task A_trial_waits_for_a_place_among_the_rounds_and_a_cancelled_one_frees_its_party()
    {
        await using var silos = await Silos.StartAsync(
            1, settings: Silos.Settings with { RunningLimit = 1, Patience = TimeSpan.FromMilliseconds(20) });
        var (engine, rounds) = (silos.Engine, silos.Services[0].Rounds);
        var id = (await engine.OpenAsync(TwoLevels, new(Protocol.GoalProgramming), cancellation: Token)).Id;
        var move = new Move("FLDM", Position.Silent);
        using var occupied = rounds.Join();
        await occupied.Turn.Task;
        using var unwanted = new CancellationTokenSource();

        var first = engine.TryAsync(id, move, unwanted.Token);
        await UntilAsync(() => rounds.Waiting == 1);
        Assert.Equal(EngineError.Busy, await RefusalAsync(() => engine.TryAsync(id, move, Token)));
        await unwanted.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        await UntilAsync(() => rounds.Waiting == 0);

        // The round overtakes the trial that was queued before it, which then answers from the new record.
        var second = engine.TryAsync(id, move, Token);
        await UntilAsync(() => rounds.Waiting == 1);
        await engine.SendAsync(id, Say("round", "FLDM", new() { Bounds = [new("x1", 5, null)] }), Token);
        occupied.Dispose();
        Assert.Equal(2, (await second).Round.Number);
    }

    [Fact]
    public async Task Trials_run_one_at_a_time_up_to_a_bound_and_start_afresh_after_giving_way()
    {
        using var services = new RunServices(new MemoryRunStore(), new() { Threads = 1, Patience = TimeSpan.Zero });
        var (queue, answer, starts) = (new TrialQueue(services), new TaskCompletionSource<PositionTrial>(), 0);
        Task<PositionTrial> WorkAsync(CancellationToken cancellation)
        {
            Interlocked.Increment(ref starts);
            return answer.Task.WaitAsync(cancellation);
        }

        var tickets = Enumerable.Range(0, TrialQueue.Longest).Select(_ => Guid.NewGuid()).ToList();
        foreach (var ticket in tickets.Concat(tickets))
        {
            Assert.Null(await queue.WatchAsync(ticket, $"{ticket}", WorkAsync));
        }

        Assert.Equal(EngineError.Busy, await RefusalAsync(() => queue.WatchAsync(Guid.NewGuid(), "one more", WorkAsync)));
        await UntilAsync(() => starts == 1);
        queue.GiveWay();
        await UntilAsync(() => starts == 2);
        answer.SetResult(Answer);
        foreach (var ticket in tickets)
        {
            await UntilAsync(async () => await queue.WatchAsync(ticket, $"{ticket}", WorkAsync) == Answer);
        }

        Assert.Equal(TrialQueue.Longest + 1, starts);
    }

    [Fact]
    public async Task A_call_that_arrives_after_its_trial_was_abandoned_leaves_the_party_free()
    {
        using var services = new RunServices(new MemoryRunStore(), new() { Threads = 1, Patience = TimeSpan.FromMinutes(1) });
        var (queue, ticket) = (new TrialQueue(services), Guid.NewGuid());

        queue.Abandon(ticket);

        Assert.Null(await queue.WatchAsync(ticket, KaiQuan, _ => Task.FromResult(Answer)));
        Assert.Same(Answer, await queue.WatchAsync(Guid.NewGuid(), KaiQuan, _ => Task.FromResult(Answer)));
    }

    private static byte[] BytesOf(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
