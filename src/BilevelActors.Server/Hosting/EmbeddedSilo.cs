using System.Net;
using BilevelActors.Client;
using BilevelActors.Grains;
using BilevelActors.Grains.Jobs;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Serialization.Configuration;

namespace BilevelActors.Server.Hosting;

/// <summary>A cluster of one silo inside a command.</summary>
internal static class EmbeddedSilo
{
    /// <summary>Returns at once. The first job's model is read while the silo starts, and its grain finds it read.</summary>
    public static ClusterEngine Start(IRunStore store, RunSettings settings)
    {
        var host = Task.Run(() => StartAsync(store, settings));
        return new(GrainsOfAsync(host), () => EndAsync(host, store))
        {
            Prepare = job => LeaderThread.Run(() => JobWork.Prepare(job)),
        };
    }

    /// <summary>Makes the silo a cluster by itself, with no gateway and no fixed port.</summary>
    public static ISiloBuilder UseNoOtherSilos(this ISiloBuilder silo) =>
        silo.UseLocalhostClustering(gatewayPort: 0)
            .Configure<EndpointOptions>(endpoints => endpoints.SiloListeningEndpoint = new(IPAddress.Loopback, 0))
            .Configure<ClusterMembershipOptions>(membership => membership.LivenessEnabled = false);

    private static async Task<IHost> StartAsync(IRunStore store, RunSettings settings)
    {
        var builder = GuestHost.CreateBuilder();
        builder.UseOrleans(silo => silo.UseNoOtherSilos().AddBilevelGrains(_ => store, settings));
        NoListener.ReplaceSocketsIn(builder.Services);
        LeaveOutServerParts(builder.Services);
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    /// <summary>Orleans registers the grains and messages of every assembly beside it, and preparing those takes start-up time.</summary>
    private static void LeaveOutServerParts(IServiceCollection services)
    {
        static bool IsServerPart(ServiceDescriptor service) =>
            service.ServiceType == typeof(IConfigureOptions<TypeManifestOptions>)
            && service.ImplementationType?.Assembly.GetName().Name
                is "Orleans.Dashboard"
                    or "Orleans.Reminders"
                    or "Orleans.Persistence.Memory"
                    or "BilevelActors.Server";

        services.Where(IsServerPart).ToList().ForEach(part => services.Remove(part));
    }

    private static async Task<IGrainFactory> GrainsOfAsync(Task<IHost> host) =>
        (await host).Services.GetRequiredService<IGrainFactory>();

    /// <summary>
    /// Everything that matters is in the store, so the command need not wait while thousands of grains are deactivated. In a
    /// process that lives on, the silo is taken down in the background.
    /// </summary>
    private static ValueTask EndAsync(Task<IHost> host, IRunStore store)
    {
        if (host.IsCompletedSuccessfully)
        {
            host.Result.Services.GetRequiredService<RunServices>().End();
        }

        (store as IDisposable)?.Dispose();
        Task.Run(async () =>
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
                await GuestHost.EndAsync(await host);
            })
            .Ignore();
        return ValueTask.CompletedTask;
    }
}
