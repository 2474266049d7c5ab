using BilevelActors.Client;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Server.Tests.Rigs;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Api;

public sealed class NegotiationApiTests(TestServer server) : IClassFixture<TestServer>
{
    private const string Floor = """{"bounds": [{"name": "profit[Kai Quan]", "low": 24000}]}""";

    [Fact]
    public async Task Two_parties_reach_agreement_with_their_own_tokens()
    {
        var run = await server.RunAsync(
            """
            {"job": "negotiate", "model": {"example": "stone"}, "settings": {"protocol": "quota", "seats": [
              {"party": "plant[*]", "policy": {"kind": "accept"}},
              {"party": "government", "isAwaited": true},
              {"party": "plant[Kai Quan]", "isAwaited": true}]}}
            """
        );
        var (government, plant) = (await server.TokenOfAsync(run, "government"), await server.TokenOfAsync(run, Cases.KaiQuan));

        Assert.Equal(
            "waiting",
            (await server.CallAsync($"POST {run}/position", """{"main": "tax"}""", government))["state"].GetString()
        );
        Assert.True(
            (await server.CallAsync($"GET {run}/parties?search=gov", null, plant))["parties"]
                [0]
                .GetProperty("hasMoved")
                .GetBoolean()
        );
        (await server.CallAsync($"POST {run}/position", Floor, plant)).Expect(OK);
        foreach (var token in new[] { government, plant })
        {
            (await server.CallAsync($"POST {run}/accept", """{"round": 1}""", token)).Expect(OK);
        }

        var result = await server.CallAsync($"GET {await server.RestAsync(run)}/result");
        Assert.Equal("agreed", result["status"].GetString());
        Assert.Equal(Cases.TaxWithFloor, result["rounds"][0].GetProperty("objectives").GetProperty("tax").GetDouble(), 0.01);
    }

    [Fact]
    public async Task A_move_counts_once_for_its_key_and_one_party_cannot_use_up_anothers()
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var (government, plant) = (await server.TokenOfAsync(run, "government"), await server.TokenOfAsync(run, Cases.KaiQuan));
        var key = ("Idempotency-Key", "1");
        foreach (var (token, position) in new[] { (government, """{"main": "tax"}"""), (plant, Floor), (plant, Floor) })
        {
            (await server.CallAsync($"POST {run}/position", position, token, key)).Expect(OK);
        }

        Assert.Equal(2, (await server.CallAsync($"GET {await server.RestAsync(run)}"))["rounds"].GetInt32());
    }

    [Fact]
    public async Task A_watcher_waits_until_someone_moves()
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var seen = (await server.CallAsync($"GET {run}"))["updated"].GetString()!;
        var watching = server.CallAsync($"GET {run}?wait=60&seen={Uri.EscapeDataString(seen)}");
        Assert.Equal(
            seen,
            (await server.CallAsync($"GET {run}?wait=0.5&seen={Uri.EscapeDataString(seen)}"))["updated"].GetString()
        );
        Assert.False(watching.IsCompleted);

        (await server.CallAsync($"PUT {run}/seat", """{"party": "government", "isAwaited": true}""")).Expect(OK);
        Assert.NotEqual(seen, (await watching)["updated"].GetString());
    }

    [Fact]
    public async Task A_party_takes_part_through_the_engine_and_hands_its_seat_to_a_policy()
    {
        await using var engine = server.Engine();
        var id = (await engine.OpenAsync(Cases.Stone, Cases.Quota, cancellation: Cases.Token)).Id;
        await engine.MoveAsync(id, Cases.MainTax, cancellation: Cases.Token);
        await using var plant = server.Engine(await engine.IssueTokenAsync(id, Cases.KaiQuan, Cases.Token));

        var seen = await plant.MoveAsync(id, Cases.Floor with { Timing = default }, cancellation: Cases.Token);
        Assert.Equal(24000, seen.Rounds[1].Result.Plan!["profit[Kai Quan]"].Value, 0.01);
        seen = await plant.ReseatAsync(
            id,
            new(Cases.KaiQuan, new(Modeling.Negotiations.PolicyKind.Accept)),
            cancellation: Cases.Token
        );
        Assert.Equal(2, seen.Positions()[Cases.KaiQuan].Accept);
        Assert.Equal(EngineError.Denied, await Cases.RefusalAsync(() => plant.JobAsync(id, Cases.Token)));
    }

    [Fact]
    public async Task A_bad_move_is_refused_and_changes_nothing()
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var before = (await server.CallAsync($"GET {run}/negotiation")).Text;

        (await server.CallAsync($"POST {run}/position", Floor)).Refuses(BadRequest, "names no party");
        (await server.CallAsync($"POST {run}/position?party=nobody", Floor)).Refuses(UnprocessableEntity, "no party 'nobody'");
        (await server.CallAsync($"POST {run}/position?party=government", """{"bound": []}""")).Refuses(BadRequest, "$.bound");
        (await server.CallAsync($"POST {run}/accept?party=government", """{"round": 3}""")).Refuses(
            UnprocessableEntity,
            "no round 3"
        );
        (await server.CallAsync($"POST {run}/moves", """{"id": "1"}""")).Refuses(BadRequest, "'moves'");
        (await server.CallAsync($"POST {run}/tokens", """{"parties": ["nobody"]}""")).Refuses(
            UnprocessableEntity,
            "no party 'nobody'"
        );
        Assert.Equal(before, (await server.CallAsync($"GET {run}/negotiation")).Text);
    }
}
