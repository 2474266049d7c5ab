using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using BilevelActors.Client.Http;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Server.Access;
using BilevelActors.Server.Hosting;
using BilevelActors.Server.Settings;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace BilevelActors.Server.Tests.Rigs;

/// <summary>A server in the test's own process, on a free loopback port. As a fixture it has a token and the usual limits.</summary>
public sealed class TestServer : IAsyncLifetime
{
    public const string OperatorToken = "the-token-of-the-test-operator";
    public const string QuotaTalks = """{"job": "negotiate", "model": {"example": "stone"}, "settings": {"protocol": "quota"}}""";

    private readonly ScratchFolder folder = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
    private ServerSettings settings = new() { Token = OperatorToken, PartyRate = 1000 };
    private BilevelServer? server;

    public Uri Address => server!.Address;

    public string Folder => folder.Root;

    public IServiceProvider Services => server!.Services;

    internal static async Task<TestServer> StartAsync(ServerSettings settings)
    {
        var started = new TestServer { settings = settings };
        await started.InitializeAsync();
        return started;
    }

    public async ValueTask InitializeAsync() =>
        server = await BilevelServer.StartAsync(settings with { Port = 0, Data = settings.Data ?? folder.Root });

    public async ValueTask DisposeAsync()
    {
        await server!.DisposeAsync();
        http.Dispose();
        folder.Dispose();
    }

    internal HttpEngine Engine(string? token = null) => new(new() { Servers = [Address], Token = token ?? settings.Token });

    /// <summary>Holds every run in the middle of its work until it is disposed.</summary>
    internal Blockage Block() => new(Services.GetRequiredService<RunServices>());

    /// <summary>Sends a request such as <c>GET /api/runs</c>, as the operator unless another token, or an empty one, is given.</summary>
    internal Task<Reply> CallAsync(
        string line,
        string? json = null,
        string? token = null,
        params (string Name, string Value)[] headers
    ) => SendAsync(line, json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"), token, headers);

    internal async Task<Reply> SendAsync(
        string line,
        HttpContent? content,
        string? token = null,
        params (string Name, string Value)[] headers
    )
    {
        var words = line.Split(' ', 2);
        using var request = new HttpRequestMessage(new(words[0]), new Uri(Address, words[1])) { Content = content };
        request.Headers.Authorization = (token ?? settings.Token) is { Length: > 0 } shown ? new("Bearer", shown) : null;
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await http.SendAsync(request, Cases.Token);
        return new(
            response.StatusCode,
            await response.Content.ReadAsStringAsync(Cases.Token),
            response
                .Headers.Concat(response.Content.Headers)
                .ToDictionary(header => header.Key, header => string.Join(", ", header.Value))
        );
    }

    /// <summary>Submits a job, waits until it rests, and gives the path of its run.</summary>
    internal async Task<string> RunAsync(string job) => await RestAsync(await CallAsync("POST /api/runs", job));

    internal Task<string> RestAsync(Reply submitted) => RestAsync(submitted.Expect(HttpStatusCode.Accepted).Headers["Location"]);

    internal async Task<string> RestAsync(string run)
    {
        await Cases.UntilAsync(async () => !(await CallAsync($"GET {run}?wait=10"))["isActive"].GetBoolean());
        return run;
    }

    /// <summary>A request for every route that the server has, so that one added later is tested too.</summary>
    internal IEnumerable<(string Line, Audience Audience)> Routes(string run) =>
        from endpoint in Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods
        let path = endpoint.RoutePattern.RawText!.Replace("/api/runs/{id}", run)
        select ($"{method} {Regex.Replace(path, "{.*?}", "1")}", Audiences.Of(endpoint));

    internal async Task<string> TokenOfAsync(string run, string party) =>
        (await CallAsync($"POST {run}/tokens", JsonSerializer.Serialize(new { parties = new[] { party } })))
            .Expect(HttpStatusCode.OK)
            .Json[0]
            .GetProperty("token")
            .GetString()!;
}

/// <summary>What a server answered.</summary>
internal sealed record Reply(HttpStatusCode Status, string Text, Dictionary<string, string> Headers)
{
    public JsonElement Json => JsonElement.Parse(Text);

    /// <summary>A member of a successful answer.</summary>
    public JsonElement this[string member] =>
        (Status < HttpStatusCode.BadRequest ? this : Expect(HttpStatusCode.OK)).Json.GetProperty(member);

    public Reply Expect(HttpStatusCode status)
    {
        Assert.True(Status == status, $"Status {(int)Status}, expected {(int)status}: {Text}");
        return this;
    }

    /// <summary>Checks that this is a refusal as problem details, and that it says the words.</summary>
    public JsonElement Refuses(HttpStatusCode status, string words = "")
    {
        Assert.Equal("application/problem+json", Expect(status).Headers["Content-Type"]);
        Assert.Equal((int)status, Json.GetProperty("status").GetInt32());
        Assert.Contains(words, Json.GetProperty("detail").GetString());
        return Json;
    }
}
