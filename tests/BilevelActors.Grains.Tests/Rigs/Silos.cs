using BilevelActors.Client;
using BilevelActors.Grains.Followers;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.TestingHost;

namespace BilevelActors.Grains.Tests.Rigs;

/// <summary>
/// Server silos in this process over one store, and a client outside them. Everything between them is serialised.
/// </summary>
internal sealed class Silos(InProcessTestCluster cluster) : IAsyncDisposable
{
    public static RunSettings Settings { get; } =
        new() { IsServer = true, Threads = 1, Patience = TimeSpan.FromMilliseconds(200) };

    public IEngine Engine { get; } = new ClusterEngine(cluster.Client);

    public IGrainFactory Grains => cluster.Client;

    public RunServices[] Services => [.. cluster.GetActiveSilos().Select(ServicesOf)];

    public static async Task<Silos> StartAsync(short count, IRunStore? store = null, RunSettings? settings = null)
    {
        store ??= new MemoryRunStore();
        var builder = new InProcessTestClusterBuilder(count);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureHost(host => host.Logging.ClearProviders());
        builder.ConfigureClient(client => client
            .AddBilevelEngine()
            .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(1)));
        builder.ConfigureSilo((_, silo) => silo.AddBilevelGrains(_ => store, settings ?? Settings));
        var cluster = builder.Build();
        await cluster.DeployAsync();
        return new(cluster);
    }

    /// <summary>The silo of each activation of a kind of grain.</summary>
    public async Task<List<SiloAddress>> HomesOfAsync(string grainType)
    {
        var activations = await Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
        return [.. activations.Where(grain => grain.GrainId.Type.ToString() == grainType).Select(grain => grain.SiloAddress)];
    }

    /// <summary>The followers of a run that has no leader but the test.</summary>
    public GrainFollowers NewFollowers() =>
        ActivatorUtilities.CreateInstance<GrainFollowers>(cluster.Silos[0].ServiceProvider, "a run");

    public SiloAddress OtherThan(SiloAddress silo) =>
        cluster.GetActiveSilos().First(other => !other.SiloAddress.Equals(silo)).SiloAddress;

    /// <summary>Ends a silo without letting it store or hand over anything.</summary>
    public Task KillAsync(SiloAddress address)
    {
        var silo = cluster.GetSiloForAddress(address)!;
        ServicesOf(silo).End();
        return cluster.KillSiloAsync(silo);
    }

    public Task StopAsync(SiloAddress address) => cluster.StopSiloAsync(cluster.GetSiloForAddress(address)!);

    public ValueTask DisposeAsync() => cluster.DisposeAsync();

    private static RunServices ServicesOf(InProcessSiloHandle silo) => silo.ServiceProvider.GetRequiredService<RunServices>();
}
