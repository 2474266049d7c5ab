using BilevelActors.Client;
using BilevelActors.Server.Hosting;

[assembly: AssemblyFixture(typeof(BilevelActors.Grains.Tests.Rigs.EveryEngine))]

namespace BilevelActors.Grains.Tests.Rigs;

/// <summary>One engine of each kind, started on first use and shared by the tests that do them no harm.</summary>
public sealed class EveryEngine : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Lazy<IEngine> embedded;
    private readonly Lazy<Task<Silos>> cluster = new(() => Task.Run(() => Silos.StartAsync(2)));

    public EveryEngine() => embedded = new(() => Server.Hosting.Engines.Start(new() { DataFolder = folder.Root, Threads = 3 }));

    public static TheoryData<string> Kinds => ["direct", "embedded", "cluster"];

    public static TheoryData<string> OnGrains => ["embedded", "cluster"];

    public IEngine Direct { get; } = Server.Hosting.Engines.Start(new EngineOptions { Direct = true, Threads = 1 });

    public async Task<IEngine> GetAsync(string kind) => kind switch
    {
        "direct" => Direct,
        "embedded" => embedded.Value,
        _ => (await cluster.Value).Engine,
    };

    public async ValueTask DisposeAsync()
    {
        await Direct.DisposeAsync();
        await (embedded.IsValueCreated ? embedded.Value.DisposeAsync() : default);
        await (cluster.IsValueCreated ? (await cluster.Value).DisposeAsync() : default);
        folder.Dispose();
    }
}
