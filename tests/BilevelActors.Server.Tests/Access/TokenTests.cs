using System.Text;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Server.Access;
using BilevelActors.Server.Tests.Rigs;
using static System.Net.HttpStatusCode;

namespace BilevelActors.Server.Tests.Access;

public sealed class TokenTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task Every_route_of_the_api_and_the_dashboard_wants_a_token()
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var guarded = server
            .Routes(run)
            .Where(route => route.Line.Contains(" /api") || route.Line.Contains(" /dashboard"))
            .ToList();

        Assert.InRange(guarded.Count, 25, int.MaxValue);
        foreach (var (line, _) in guarded)
        {
            (await server.CallAsync(line, token: "")).Refuses(Unauthorized, "needs a token");
            (await server.CallAsync(line, token: TestServer.OperatorToken + "x")).Refuses(Unauthorized, "does not know");
        }

        (await server.CallAsync("GET /health", token: "")).Expect(OK);
    }

    [Fact]
    public async Task A_party_reaches_only_the_routes_for_parties_and_only_in_its_own_run()
    {
        var (own, other) = (await server.RunAsync(TestServer.QuotaTalks), await server.RunAsync(TestServer.QuotaTalks));
        var token = await server.TokenOfAsync(own, Cases.KaiQuan);
        var closed = server
            .Routes(own)
            .Where(route => route.Audience is Audience.Operator or Audience.OperatorInBrowser)
            .Select(route => route.Line)
            .ToList();

        Assert.Superset(
            new HashSet<string>
            {
                "GET /api/runs/",
                "POST /api/runs/",
                $"GET {own}/job",
                $"POST {own}/tokens",
                $"POST {own}/stop",
                $"DELETE {own}",
            },
            closed.ToHashSet()
        );
        foreach (var line in closed.Concat(server.Routes(other).Select(route => route.Line).Where(line => line.Contains(other))))
        {
            (await server.CallAsync(line, token: token)).Refuses(Forbidden);
        }
    }

    [Fact]
    public async Task A_token_holds_until_it_is_replaced_or_its_run_is_deleted_and_cannot_be_bent()
    {
        var run = await server.RunAsync(TestServer.QuotaTalks);
        var (old, leader) = (await server.TokenOfAsync(run, Cases.KaiQuan), await server.TokenOfAsync(run, "government"));
        var token = await server.TokenOfAsync(run, Cases.KaiQuan);

        Assert.Equal(Cases.KaiQuan, (await server.CallAsync("GET /api/me", token: token))["party"].GetString());
        Assert.Equal("government", (await server.CallAsync("GET /api/me", token: leader))["party"].GetString());
        foreach (
            var bad in new[] { old, token.Replace(".1.", ".0."), token[..^1], token[..token.LastIndexOf('.')], "..", "a.b.c" }
        )
        {
            (await server.CallAsync("GET /api/me", token: bad)).Refuses(Unauthorized);
        }

        (await server.CallAsync($"DELETE {run}")).Expect(NoContent);
        (await server.CallAsync("GET /api/me", token: token)).Refuses(Unauthorized);
    }

    [Fact]
    public async Task No_token_is_stored_or_logged_at_any_level()
    {
        using var folder = new ScratchFolder();
        using var process = new WatchedProcess(
            [.. Needs.Bilevel, "serve", "--port", "0", "--data", folder.Root],
            folder.Root,
            ("BILEVEL_TOKEN", TestServer.OperatorToken),
            ("Logging__LogLevel__Default", "Trace"),
            ("Logging__LogLevel__Microsoft", "Trace"),
            ("Logging__LogLevel__Orleans", "Debug")
        );
        Uri[] servers = [new((await process.LineAsync("Listening on ")).Split(' ')[^1])];
        await using var engine = new HttpEngine(new() { Servers = servers, Token = TestServer.OperatorToken });
        var id = (await engine.SubmitAsync(new NegotiationJob(Cases.Stone, Cases.Quota), cancellation: Cases.Token)).Id;
        var token = await engine.IssueTokenAsync(id, Cases.KaiQuan, Cases.Token);
        await using var party = new HttpEngine(new() { Servers = servers, Token = token });
        await Cases.RefusalAsync(() => party.JobAsync(id, Cases.Token));
        await party.FormAsync(id, Cases.KaiQuan, Cases.Token);
        await process.LineAsync($"{id}/form");
        process.Kill();

        var files = Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories);
        var written = process.Output + string.Concat(files.Select(file => File.ReadAllText(file, Encoding.Latin1)));
        Assert.Contains("token-1", written);
        Assert.DoesNotContain(token.Split('.')[^1], written);
        Assert.DoesNotContain(TestServer.OperatorToken, written);
    }

    [Fact]
    public async Task Only_the_dashboard_takes_the_token_as_a_browsers_password()
    {
        var login = (
            "Authorization",
            "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{TestServer.OperatorToken}"))
        );

        Assert.StartsWith("Basic", (await server.CallAsync("GET /dashboard/", token: "")).Headers["WWW-Authenticate"]);
        Assert.Contains("<html", (await server.CallAsync("GET /dashboard/", null, "", login)).Expect(OK).Text);
        (await server.CallAsync("GET /api/runs", null, "", login)).Refuses(Unauthorized);
    }
}
