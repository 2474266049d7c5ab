using System.Net;
using System.Net.Sockets;
using BilevelActors.Grains;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling;
using BilevelActors.Server.Hosting;
using BilevelActors.Server.Settings;
using BilevelActors.Server.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Dashboard;

namespace BilevelActors.Server.Clustering;

/// <summary>The silo of a server: by itself, or one of the cluster that Redis holds.</summary>
internal static class ServerSilo
{
    public static void Configure(ISiloBuilder silo, ServerSettings settings, IRunStore store)
    {
        if (settings.Redis is null)
        {
            silo.UseNoOtherSilos().UseInMemoryReminderService();
        }
        else
        {
            silo.UseRedisClustering(redis => redis.ConfigurationOptions = RedisLink.OptionsOf(settings));
            silo.UseRedisReminderService(redis => redis.ConfigurationOptions = RedisLink.OptionsOf(settings));
            silo.Configure<ClusterMembershipOptions>(NoticeLossesSoon);
            silo.Services.AddHostedService<MembershipLog>();
        }

        Listen(silo, settings);
        silo.AddBilevelGrains(_ => store, settings.Runs with { IsServer = true });
        silo.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = settings.Cluster);
        silo.AddDashboard(dashboard => dashboard.HideTrace = true);
        if (settings.Retention is not null)
        {
            silo.Services.AddHostedService<Housekeeping>();
        }

        if (settings.SiloCertificate is { } certificate)
        {
            silo.UseMutualTls(certificate, settings.SiloAuthority);
        }
    }

    /// <summary>Finds a taken port before the silo has joined its cluster, and says whose it is. For 0 it gives a free one.</summary>
    public static int RequireFree(IPAddress address, int port, string option)
    {
        try
        {
            using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(new IPEndPoint(address, port));
            return ((IPEndPoint)probe.LocalEndPoint!).Port;
        }
        catch (SocketException failure)
        {
            throw new InputException(
                $"The server cannot listen on {new IPEndPoint(address, port)}: {failure.Message}.",
                failure.SocketErrorCode == SocketError.AddressNotAvailable
                    ? "Give an address of this host."
                    : $"Choose another {option}."
            );
        }
    }

    private static void Listen(ISiloBuilder silo, ServerSettings settings)
    {
        // A port would be a way round the token for other users of the machine, so a silo by itself opens none unasked.
        if (settings is { Redis: null, SiloPort: 0, GatewayPort: 0 })
        {
            NoListener.ReplaceSocketsIn(silo.Services);
            return;
        }

        var address = settings.SiloAddress;
        var own = new IPEndPoint(address, RequireFree(address, settings.SiloPort, "--silo-port"));
        var gateway = settings.GatewayPort == 0 ? 0 : RequireFree(address, settings.GatewayPort, "--gateway-port");
        silo.Configure<EndpointOptions>(endpoints =>
            (endpoints.AdvertisedIPAddress, endpoints.SiloPort, endpoints.GatewayPort, endpoints.SiloListeningEndpoint) = (
                address,
                own.Port,
                gateway,
                own
            )
        );
        if (settings.Redis is null)
        {
            silo.Configure<DevelopmentClusterMembershipOptions>(membership => membership.PrimarySiloEndpoint = own);
        }
    }

    /// <summary>
    /// Orleans' defaults take 15 s to give a silo up. Solving keeps off the threads that answer probes, so less is safe, and
    /// Orleans still lengthens the probes by itself when a silo is slow.
    /// </summary>
    private static void NoticeLossesSoon(ClusterMembershipOptions membership)
    {
        membership.ProbeTimeout = TimeSpan.FromSeconds(2);
        membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);

        // After every silo was lost, new ones may join once the old entries are this stale, three times over.
        membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(3);
    }
}
