using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Calls;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Runtime.Hosting;

namespace BilevelActors.Grains;

/// <summary>What every silo needs to host the grains, however it finds its cluster.</summary>
internal static partial class SiloSetup
{
    /// <summary>
    /// Adds the grains' services, and an <see cref="IEngine"/> for code in the same process. The caller owns the store.
    /// </summary>
    public static ISiloBuilder AddBilevelGrains(
        this ISiloBuilder silo, Func<IServiceProvider, IRunStore> store, RunSettings settings)
    {
        silo.Services.AddSingleton(services =>
        {
            var log = services.GetRequiredService<ILogger<RunServices>>();
            return new RunServices(store(services), settings) { OnFault = fault => LogFault(log, fault) };
        });

        silo.Services.AddSingleton<IEngine>(services => new ClusterEngine(services.GetRequiredService<IGrainFactory>()));
        if (settings.IsServer)
        {
            silo.Services.AddHostedService<RunSweep>();
        }

        return silo
            .AddPlacementDirector<EvenPlacement, EvenPlacementDirector>()
            .AddGrainDirectory(NoDirectory.Name, (_, _) => new NoDirectory())
            .Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = Parcel.LargestMessage)
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = BilevelClient.DefaultClusterId);
    }

    [LoggerMessage(LogLevel.Error, "A run met a fault.")]
    private static partial void LogFault(ILogger log, Exception fault);
}
