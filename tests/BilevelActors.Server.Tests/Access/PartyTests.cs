using BilevelActors.Client;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Server.Access;
using BilevelActors.Server.Tests.Rigs;
using Microsoft.Extensions.DependencyInjection;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Access;

public sealed class PartyTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Other = "plant[Li Du]";

    [Fact]
    public async Task A_party_sees_the_proposal_and_its_own_figures_and_nothing_of_another()
    {
        var run = await server.RunAsync(
            """
            {"job": "negotiate", "model": {"example": "stone"}, "settings": {"protocol": "quota", "options": {"seed": 918273}, "seats": [
              {"party": "plant[Li Du]", "policy": {"kind": "concede", "opening": {"value": 22876.5}, "reservation": {"value": 20765.25}}}]}}
            """
        );
        (
            await server.CallAsync(
                $"POST {run}/position?party=government",
                """{"main": "tax", "bounds": [{"name": "jobs", "low": 9876.125}]}"""
            )
        ).Expect(OK);
        await server.RestAsync(run);
        var token = await server.TokenOfAsync(run, Cases.KaiQuan);
        var whole = await server.CallAsync($"GET {run}/negotiation");
        var figures = whole["rounds"]
            [0]
            .GetProperty("result")
            .GetProperty("plan")
            .GetProperty("objectives")
            .EnumerateArray()
            .ToLookup(
                value => value.GetProperty("party").GetString() == Cases.KaiQuan,
                value => value.GetProperty("value").GetRawText()
            );
        string[] secrets = ["22876.5", "20765.25", "9876.125", "918273", "stone[Li Du", "profit[Li Du]", .. figures[false]];

        var seen = "";
        var open = server
            .Routes(run)
            .Where(route => route is { Audience: Audience.Parties, Line: ['G', ..] })
            .Select(route => route.Line);
        foreach (var line in open.Concat([$"GET {run}/values?party={Other}", $"GET {run}/report?format=csv"]))
        {
            seen += (await server.CallAsync(line, token: token)).Expect(OK).Text;
        }

        const string Greedy = """{"bounds": [{"name": "profit[Kai Quan]", "low": 30000}]}""";
        seen += (await server.CallAsync($"POST {run}/trial", Greedy, token)).Expect(OK).Text;

        Assert.Equal(whole.Text, (await server.CallAsync($"GET {run}/negotiation")).Text);
        Assert.All(secrets, secret => Assert.Contains(secret, whole.Text));
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, seen));
        Assert.All([.. figures[true], "quota[Li Du]"], shown => Assert.Contains(shown, seen));
    }

    [Theory]
    [InlineData($"GET /negotiation?party={Other}", null)]
    [InlineData($"GET /report?party={Other}", null)]
    [InlineData($"GET /desk?party={Other}", null)]
    [InlineData($"GET /form?party={Other}", null)]
    [InlineData($"POST /position?party={Other}", "{}")]
    [InlineData($"POST /trial?party={Other}", "{}")]
    [InlineData("POST /position?party=plant[*]", "{}")]
    [InlineData("POST /accept?party=*", """{"round": 1}""")]
    [InlineData("POST /moves", """{"id": "1", "moves": [{"party": "government", "position": {}}]}""")]
    [InlineData("POST /moves", """{"id": "1", "moves": [{"party": "plant[Kai Quan]", "position": {}}], "timing": "now"}""")]
    [InlineData("POST /moves", """{"id": "1", "moves": []}""")]
    [InlineData("PUT /seat", """{"party": "plant[*]", "policy": {"kind": "accept"}}""")]
    [InlineData("PUT /seat", """{"party": "government", "policy": {"kind": "accept"}}""")]
    public async Task A_party_cannot_see_or_do_anothers_part(string line, string? json)
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var token = await server.TokenOfAsync(run, Cases.KaiQuan);
        var before = (await server.CallAsync($"GET {run}/negotiation")).Text;

        (await server.CallAsync(line.Replace(" /", $" {run}/"), json, token)).Refuses(Forbidden);
        Assert.Equal(before, (await server.CallAsync($"GET {run}/negotiation")).Text);
    }

    [Theory]
    [InlineData("position")]
    [InlineData("trial")]
    public async Task A_party_cannot_bound_what_is_anothers(string route)
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var token = await server.TokenOfAsync(run, Cases.KaiQuan);

        (await server.CallAsync($"POST {run}/{route}", """{"bounds": [{"name": "profit[Li Du]", "high": 1}]}""", token)).Refuses(
            UnprocessableEntity,
            "only for its own"
        );
    }

    [Fact]
    public async Task A_party_tries_a_demand_and_then_finds_its_compromise_among_the_values()
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var (id, token) = (run.Split('/')[^1], await server.TokenOfAsync(run, Cases.KaiQuan));
        await using var engine = server.Engine(token);
        var greedy = new Move(Cases.KaiQuan, new() { Bounds = [new("profit[Kai Quan]", 30000, null)] });

        var trial = await engine.TryAsync(id, greedy, Cases.Token);
        await engine.MoveAsync(id, new("greedy", [greedy]), cancellation: Cases.Token);
        var values = await server.CallAsync($"GET {run}/values?round=1&kind=objectives", token: token);

        Assert.Equal(27769.698, Assert.Single(trial.Limits).Limit!.Value, 27769.698 * 1e-4);
        Assert.Equal(trial.Round.Compromise!.Demands[0].Value, values["values"][0].GetProperty("value").GetDouble(), 1e-6);
        await engine.MoveAsync(id, new("end", [new(Cases.KaiQuan, new() { Leave = true })]), cancellation: Cases.Token);
        (await server.CallAsync($"POST {run}/trial", "{}", token)).Refuses(UnprocessableEntity, "These talks are over");
    }

    [Fact]
    public async Task A_second_trial_is_refused_as_busy_and_closing_the_connection_ends_the_first()
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var token = await server.TokenOfAsync(run, Cases.KaiQuan);
        var services = server.Services.GetRequiredService<RunServices>();
        var occupied = Enumerable.Range(0, services.Settings.RunningLimit).Select(_ => services.Rounds.Join()).ToList();
        await Task.WhenAll(occupied.Select(place => place.Turn.Task));
        await using var engine = server.Engine(token);
        using var unwanted = new CancellationTokenSource();
        try
        {
            var first = engine.TryAsync(run.Split('/')[^1], new(Cases.KaiQuan, Position.Silent), unwanted.Token);
            await Cases.UntilAsync(() => services.Rounds.Waiting == 1);

            (await server.CallAsync($"POST {run}/trial", "{}", token)).Refuses(TooManyRequests, "another trial");
            await unwanted.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
            await Cases.UntilAsync(() => services.Rounds.Waiting == 0);
        }
        finally
        {
            occupied.ForEach(place => place.Dispose());
        }
    }

    [Fact]
    public void A_party_is_told_neither_the_leaders_bound_nor_why_a_run_failed()
    {
        var run = new RunInfo("n000000000000", "negotiate", "/home/ministry/stone.bilevel", RunState.Failed, default)
        {
            Progress = new("leader")
            {
                Goal = "tax",
                Best = 4711,
                Bound = 4711.5,
                Done = 3,
            },
            Failure = new("Li Du's 4711 is too high.", "Lower it.", Location: new("plants.csv", 2, 1, "Li Du,4711")),
        };
        var seen = Caller.OfParty(run.Id, Cases.KaiQuan).View(run);

        Assert.DoesNotMatch("4711|ministry|tax", Cases.Digits(seen));
        Assert.Equal((3, "The negotiation has failed."), (seen.Progress!.Done, seen.Failure!.Problem));
        Assert.Same(run, Caller.Operator.View(run));
    }
}
