using System.Net.Http.Json;
using System.Text.Json;

namespace BilevelActors.Testing;

/// <summary>A running <c>bilevel serve</c>.</summary>
/// <param name="Process">Its process.</param>
/// <param name="Url">Where its HTTP API listens.</param>
/// <param name="Address">Where other silos reach it.</param>
public sealed record LocalSilo(WatchedProcess Process, Uri Url, string Address);

/// <summary>Redis and silos as real processes on loopback.</summary>
/// <param name="command">What starts <c>bilevel</c>.</param>
/// <param name="variables">The silos' further environment.</param>
public sealed class LocalCluster(string[] command, params (string Name, string Value)[] variables) : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly List<WatchedProcess> started = [];
    private readonly List<LocalSilo> silos = [];

    public string Token { get; } = Guid.NewGuid().ToString("N");

    public LocalRedis Redis { get; } = new();

    /// <summary>The silos whose processes are alive.</summary>
    public IReadOnlyList<LocalSilo> Silos => [.. silos.Where(silo => !silo.Process.HasExited)];

    /// <summary>What every silo has printed, the dead ones included.</summary>
    public string Output => string.Join("\n----\n", started.Select(process => process.Output));

    /// <summary>Starts as many silos as are lacking, at once, and waits until each knows of all.</summary>
    public async Task FillAsync(int count)
    {
        silos.AddRange(await Task.WhenAll(Enumerable.Range(0, count - Silos.Count).Select(_ => StartSiloAsync())));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        foreach (var silo in Silos)
        {
            while ((await DescribeAsync(silo))?.GetProperty("silos").GetArrayLength() != count)
            {
                await Task.Delay(100, patience.Token);
            }
        }
    }

    /// <summary>Starts a command that works through the cluster.</summary>
    public WatchedProcess Run(params string[] arguments) =>
        Start([.. arguments, "--server", string.Join(',', Silos.Select(silo => silo.Url))]);

    /// <summary>The silo that holds a run's own grain.</summary>
    public async Task<LocalSilo> LeaderOfAsync(string run)
    {
        var leader = (await DescribeAsync(Silos[0], $"?run={run}"))?.GetProperty("leader").GetString();
        return Silos.Single(silo => silo.Address == leader);
    }

    /// <summary>What a silo says of its cluster; null while it cannot.</summary>
    public async Task<JsonElement?> DescribeAsync(LocalSilo silo, string query = "")
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(silo.Url, $"api/cluster{query}"));
        request.Headers.Authorization = new("Bearer", Token);
        using var response = await http.SendAsync(request);
        return response.IsSuccessStatusCode ? await response.Content.ReadFromJsonAsync<JsonElement>() : null;
    }

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        http.Dispose();
        Redis.Dispose();
        folder.Dispose();
    }

    private WatchedProcess Start(string[] arguments)
    {
        started.Add(new([.. command, .. arguments], folder.Root, [("BILEVEL_TOKEN", Token), .. variables]));
        return started[^1];
    }

    private async Task<LocalSilo> StartSiloAsync()
    {
        var port = LocalRedis.FreePort();
        var process = Start(["serve", "--port", "0", "--silo-port", $"{port}", "--redis", Redis.Address]);
        return new(process, new((await process.LineAsync("Listening on ")).Split(' ')[^1]), $"127.0.0.1:{port}");
    }
}
