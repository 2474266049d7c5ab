using BilevelActors.Client;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Tests.Clusters;

public sealed class LongWorkTests : IAsyncLifetime
{
    private Silos silos = null!;

    private IEngine Engine => silos.Engine;

    public async ValueTask InitializeAsync() =>
        silos = await Silos.StartAsync(
            1, settings: Silos.Settings with { RunningLimit = 1, QueueLimit = 2, Patience = TimeSpan.FromMilliseconds(20) });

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
    public async Task After_a_few_lone_questions_the_leader_answers_them_itself_but_never_an_audit()
    {
        var problem = Stone.Load().Crisp.FollowerProblems[0];
        var question = new AnswerQuestion([[85]], []);
        using var followers = silos.NewFollowers();
        Task<FollowerReply[]> AskAsync(FollowerQuestion lone) =>
            LeaderThread.Run(() => followers.AskAsync([new(problem, lone)], null, Token)).Unwrap();
        FollowerReply[] fromGrain = [];
        for (var asked = 0; asked < 8; asked++)
        {
            fromGrain = await AskAsync(question);
        }

        using var blockage = new Blockage(silos.Services);
        Assert.Equal(Digits(fromGrain), Digits(await AskAsync(question)));
        var audit = AskAsync(new AuditQuestion([85], ((AnswerReply)fromGrain[0]).Answers[0].Values!, 1e-6));
        await blockage.UntilHoldingAsync(1);
        blockage.Dispose();
        Assert.False(((AuditReply)(await audit)[0]).Regret.Deviates);
    }

    [Fact]
    public async Task Solving_leaves_the_thread_pool_to_heartbeats_and_calls()
    {
        Assert.False(await silos.Services[0].Threads.Run(() => Thread.CurrentThread.IsThreadPoolThread));
        Assert.False(await LeaderThread.Run(() => Thread.CurrentThread.IsThreadPoolThread));
    }

    [Fact]
    public async Task One_batch_may_ask_a_follower_about_two_editions_of_its_problem()
    {
        var usual = Stone.Load().Crisp.FollowerProblems[0];
        var poor = Stone.WithParameter("budget_scale", 1).Load().Crisp.FollowerProblems[0];
        var batch =
            Enumerable.Range(0, 40).Select(index => new Enquiry(index % 3 == 0 ? poor : usual, new CurveQuestion(0, 100, false)));
        using var followers = silos.NewFollowers();

        var replies = await followers.AskAsync([.. batch], null, Token);

        Assert.Equal(
            batch.Select(each => Digits(FollowerSolver.Reply(each.Follower, each.Question, Token))), replies.Select(Digits));
        Assert.NotEqual(Digits(replies[0]), Digits(replies[1]));
    }

    [Fact]
    public async Task A_full_queue_refuses_and_stores_nothing_and_a_stop_or_a_deletion_makes_room()
    {
        using var blockage = new Blockage(silos.Services);
        async Task<string> SubmitAsync() => (await Engine.SubmitAsync(StoneTax, cancellation: Token)).Id;
        var (running, stopped, deleted) = (await SubmitAsync(), await SubmitAsync(), await SubmitAsync());
        await blockage.UntilHoldingAsync(10);

        Assert.Equal(EngineError.Busy, await RefusalAsync(SubmitAsync));
        Assert.Equal([RunState.Queued, RunState.Queued, RunState.Running], (await Engine.ListAsync(cancellation: Token))
            .Runs.Select(run => run.State));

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
