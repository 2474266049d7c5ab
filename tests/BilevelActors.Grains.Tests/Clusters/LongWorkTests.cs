using BilevelActors.Client;
using BilevelActors.Modeling;

namespace BilevelActors.Grains.Tests.Clusters;

public sealed class LongWorkTests : IAsyncLifetime
{
    private Silos silos = null!;

    private IEngine Engine => silos.Engine;

    public async ValueTask InitializeAsync() =>
        silos = await Silos.StartAsync(1, settings: Silos.Settings with { RunningLimit = 1, QueueLimit = 2, Patience = TimeSpan.FromMilliseconds(20) });

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    [Fact]
    public async Task A_question_that_outlasts_many_calls_is_started_once_and_its_grain_is_let_go_at_the_end()
    {
        using var blockage = new Blockage(silos.Services);
        var id = (await Engine.SubmitAsync(StoneTax, cancellation: Token)).Id;
        await blockage.UntilHoldingAsync(10);
        for (var calls = 0; calls < 20; calls++)
        {
            Assert.Equal(RunState.Running, (await Engine.WatchAsync(id, TimeSpan.FromSeconds(1), Token)).State);
        }

        Assert.Equal(10, silos.Services[0].Threads.Waiting);
        Assert.Equal(EngineError.Conflict, await RefusalAsync(() => Engine.ResultAsync(id, Token)));
        blockage.Dispose();
        AssertTax(BestTax, (await Engine.FinishAsync(id, stop: Token)).Solve!);
        await UntilAsync(async () => await silos.HomesOfAsync("follower") is []);
    }

    [Fact]
    public async Task A_full_queue_refuses_and_stores_nothing_and_a_stop_or_a_deletion_makes_room()
    {
        using var blockage = new Blockage(silos.Services);
        async Task<string> SubmitAsync() => (await Engine.SubmitAsync(StoneTax, cancellation: Token)).Id;
        var (running, stopped, deleted) = (await SubmitAsync(), await SubmitAsync(), await SubmitAsync());
        await blockage.UntilHoldingAsync(10);

        Assert.Equal(EngineError.Busy, await RefusalAsync(SubmitAsync));
        Assert.Equal([RunState.Queued, RunState.Queued, RunState.Running], (await Engine.ListAsync(cancellation: Token)).Runs.Select(run => run.State));

        Assert.Equal(SolveStatus.Stopped, (await Engine.FinishAsync(stopped, stop: new(canceled: true))).Solve!.Status);
        await Engine.DeleteAsync(deleted, Token);
        await UntilAsync(() => silos.Services[0].Jobs.Waiting == 0);
        var next = await SubmitAsync();
        Assert.Equal(SolveStatus.Stopped, (await Engine.FinishAsync(running, stop: new(canceled: true))).Solve!.Status);
        blockage.Dispose();
        AssertTax(BestTax, (await Engine.FinishAsync(next, stop: Token)).Solve!);
    }

    [Fact]
    public async Task A_stop_during_verification_still_gives_the_verified_plan()
    {
        // The threads are taken again once the ten curves, which are ahead in the queue, have been traced.
        using var beforeCurves = new Blockage(silos.Services);
        var id = (await Engine.SubmitAsync(StoneTax, cancellation: Token)).Id;
        await beforeCurves.UntilHoldingAsync(10);
        var next = Task.Run(() => new Blockage(silos.Services), Token);
        await beforeCurves.UntilHoldingAsync(11);
        beforeCurves.Dispose();
        using var beforeAudits = await next;
        await beforeAudits.UntilHoldingAsync(10);

        Assert.Equal(RunState.Running, (await Engine.StopAsync(id, Token)).State);
        beforeAudits.Dispose();

        AssertTax(BestTax, (await Engine.FinishAsync(id, stop: Token)).Solve!);
    }

    [Fact]
    public async Task A_stopped_round_takes_its_moves_back_and_the_talks_go_on()
    {
        var id = (await Engine.OpenAsync(Stone, Quota, cancellation: Token)).Id;
        using (var blockage = new Blockage(silos.Services))
        {
            var moving = Engine.MoveAsync(id, MainTax, cancellation: Token);
            await blockage.UntilHoldingAsync(1);
            await Engine.StopAsync(id, Token);
            Assert.Equal(EngineError.Conflict, await RefusalAsync(() => moving));
        }

        Assert.True(await Engine.ReadAsync(id, Token) is { Rounds: [], Pending: [], Submissions: [] });
        AssertTax(BestTax, Assert.Single((await Engine.MoveAsync(id, MainTax, cancellation: Token)).Rounds).Result);
    }
}
