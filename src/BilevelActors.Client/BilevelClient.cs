using System.Net;
using BilevelActors.Client.Messages;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace BilevelActors.Client;

/// <summary>Connects a program to a cluster of <c>bilevel serve</c> silos through their Orleans gateways.</summary>
public static class BilevelClient
{
    /// <summary>The cluster id and service id that silos have unless they are given others.</summary>
    public const string DefaultClusterId = "bilevel";

    /// <summary>Connects through the gateway of one silo.</summary>
    /// <exception cref="EngineException">The gateway does not answer.</exception>
    public static Task<IEngine> ConnectAsync(IPEndPoint gateway, CancellationToken cancellation = default) =>
        ConnectAsync(client => client.UseStaticClustering(gateway), cancellation);

    /// <summary>
    /// Connects with settings of your own, such as several gateways, Redis clustering, TLS or another cluster id.
    /// </summary>
    /// <exception cref="EngineException">No gateway answers.</exception>
    public static async Task<IEngine> ConnectAsync(Action<IClientBuilder> configure, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(configure);
        var builder = GuestHost.CreateBuilder();
        builder.UseOrleansClient(client =>
        {
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            configure(client.AddBilevelEngine());
        });

        var host = builder.Build();
        try
        {
            await host.StartAsync(cancellation).ConfigureAwait(false);
        }
        catch (Exception exception)
        {
            host.Dispose();
            if (exception is OrleansException or TimeoutException)
            {
                throw new EngineException(
                    EngineError.Unavailable, "No silo answered.", "Check the gateway's address and the cluster's id.", exception);
            }

            throw;
        }

        return new ClusterEngine(
            Task.FromResult(host.Services.GetRequiredService<IGrainFactory>()), () => GuestHost.EndAsync(host));
    }

    /// <summary>
    /// For an application that hosts its own Orleans client: sets the cluster's defaults and adds an <see cref="IEngine"/>.
    /// </summary>
    public static IClientBuilder AddBilevelEngine(this IClientBuilder client)
    {
        ArgumentNullException.ThrowIfNull(client);
        client.Services.AddSingleton<IEngine>(services => new ClusterEngine(services.GetRequiredService<IGrainFactory>()));
        return client
            .Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = (DefaultClusterId, DefaultClusterId))
            .Configure<ClientMessagingOptions>(messaging => messaging.MaxMessageBodySize = Parcel.LargestMessage);
    }
}
