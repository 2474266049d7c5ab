using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Modeling;
using BilevelActors.Server.Tests.Rigs;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Access;

public sealed class LimitTests
{
    private static readonly (string, string) WaitForGoAhead = ("Expect", "100-continue");

    [Fact]
    public async Task A_request_that_is_too_large_is_refused_whether_or_not_it_states_its_length()
    {
        await using var server = await TestServer.StartAsync(new() { Token = TestServer.OperatorToken, MaxRequestMegabytes = 2 });
        await using var engine = server.Engine();
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var (over, between) = (new string(' ', (2 << 20) + 1), new string(' ', 1 << 20) + "{}");

        (await server.CallAsync("POST /api/runs", over, null, ("Transfer-Encoding", "chunked"))).Refuses(
            RequestEntityTooLarge,
            "2 MB"
        );
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            engine.SolveAsync(ModelSource.FromText(over), stop: Cases.Token)
        );
        Assert.Contains("2 MB", refusal.Problem);
        (
            await server.CallAsync($"POST {run}/position", between, await server.TokenOfAsync(run, Cases.KaiQuan), WaitForGoAhead)
        ).Refuses(RequestEntityTooLarge, "1 MB");
        (await server.CallAsync($"POST {run}/position?party=government", between)).Expect(OK);
    }

    [Fact]
    public async Task A_caller_that_asks_too_often_is_refused_and_holds_up_nobody_else()
    {
        await using var server = await TestServer.StartAsync(new() { Token = TestServer.OperatorToken, PartyRate = 1 });
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var (eager, calm) = (await server.TokenOfAsync(run, Cases.KaiQuan), await server.TokenOfAsync(run, "government"));
        foreach (var token in new[] { "a-wrong-token", eager })
        {
            var replies = await Task.WhenAll(Enumerable.Range(0, 40).Select(_ => server.CallAsync("GET /api/me", token: token)));
            var refused = replies.First(reply => reply.Status == TooManyRequests);
            refused.Refuses(TooManyRequests, "requests a second");
            Assert.Equal("1", refused.Headers["Retry-After"]);
        }

        (await server.CallAsync("GET /api/me", token: calm)).Expect(OK);
        (await server.CallAsync("GET /api/me")).Expect(OK);
        (await server.CallAsync("GET /health", token: "")).Expect(OK);
        await using var patient = server.Engine(eager);
        Assert.Equal(Cases.KaiQuan, (await patient.FormAsync(run.Split('/')[^1], Cases.KaiQuan, Cases.Token)).Party);
    }

    [Fact]
    public async Task A_full_queue_refuses_a_run_and_stores_nothing_of_it()
    {
        await using var server = await TestServer.StartAsync(
            new()
            {
                Runs = new() { RunningLimit = 1, QueueLimit = 1 },
            }
        );
        await using var engine = server.Engine();
        using var blockage = server.Block();
        await engine.SubmitAsync(Cases.StoneTax, cancellation: Cases.Token);
        var queued = await engine.SubmitAsync(Cases.StoneTax, cancellation: Cases.Token);

        (await server.CallAsync("POST /api/runs", """{"model": {"example": "stone"}}""")).Refuses(
            TooManyRequests,
            "queue is full"
        );
        Assert.Equal(
            EngineError.Busy,
            await Cases.RefusalAsync(() => engine.SubmitAsync(Cases.StoneTax, cancellation: Cases.Token))
        );
        Assert.Equal(2, (await engine.ListAsync(cancellation: Cases.Token)).Runs.Length);
        blockage.Dispose();
        Cases.AssertTax(Cases.BestTax, (await engine.FinishAsync(queued.Id, stop: Cases.Token)).Solve!);
    }
}
