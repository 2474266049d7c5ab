using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Server.Tests.Rigs;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Access;

public sealed class TokenlessTests
{
    [Fact]
    public async Task Without_a_token_the_server_is_on_loopback_and_obeys_no_foreign_page()
    {
        await using var server = await TestServer.StartAsync(new());
        var (own, port) = (server.Address.GetLeftPart(UriPartial.Authority), server.Address.Port);
        (string, string)[][] foreign =
        [
            [("Origin", "https://pages.example")],
            [("Origin", "null")],
            [("Origin", $"http://127.0.0.1:{port + 1}")],
            [("Sec-Fetch-Site", "cross-site")],
            [("Sec-Fetch-Site", "same-site")],
            [("Host", $"pages.example:{port}"), ("Origin", $"http://pages.example:{port}"), ("Sec-Fetch-Site", "same-origin")],
            [("Host", $"localhost.pages.example:{port}")],
        ];
        foreach (var headers in foreign)
        {
            (await server.CallAsync("POST /api/runs", TestServer.QuotaTalks, null, headers)).Refuses(
                Forbidden,
                "without a token"
            );
            (await server.CallAsync("GET /api/runs", null, null, headers)).Refuses(Forbidden, "without a token");
        }

        Assert.Equal("127.0.0.1", server.Address.Host);
        Assert.Empty(
            (await server.CallAsync("GET /api/runs", null, null, ("Host", $"localhost:{port}")))["runs"].EnumerateArray()
        );
        (
            await server.CallAsync(
                "POST /api/runs",
                TestServer.QuotaTalks,
                null,
                ("Origin", own),
                ("Sec-Fetch-Site", "same-origin")
            )
        ).Expect(Accepted);
    }

    [Fact]
    public async Task A_partys_token_still_confines_it_and_a_stale_one_does_not_make_it_the_operator()
    {
        await using var server = await TestServer.StartAsync(new());
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var (stale, token) = (await server.TokenOfAsync(run, Cases.KaiQuan), await server.TokenOfAsync(run, Cases.KaiQuan));

        (await server.CallAsync($"GET {run}/job", token: token)).Refuses(Forbidden);
        (await server.CallAsync($"GET {run}/job", token: stale)).Refuses(Unauthorized);
        (await server.CallAsync($"GET {run}/job", token: "the-token-of-another-server")).Expect(OK);
    }
}
