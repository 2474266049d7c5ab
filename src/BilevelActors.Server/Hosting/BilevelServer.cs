using System.Net;
using BilevelActors.Client;
using BilevelActors.Grains.Storage;
using BilevelActors.Server.Api;
using BilevelActors.Server.Clustering;
using BilevelActors.Server.Observing;
using BilevelActors.Server.Settings;
using BilevelActors.Server.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace BilevelActors.Server.Hosting;

/// <summary>A silo with the HTTP API in front of it. Disposing it shuts it down gracefully, and its runs go on elsewhere or later.</summary>
internal sealed partial class BilevelServer(WebApplication app, IRunStore store) : IAsyncDisposable
{
    private const int ShortestGoodToken = 16;
    private static readonly TimeSpan ShutdownLimit = TimeSpan.FromSeconds(25);

    /// <summary>Where HTTP listens, with the port that it was given.</summary>
    public Uri Address => new(app.Urls.First());

    public IServiceProvider Services => app.Services;

    /// <summary>Fires when the server ends by itself, after a fault.</summary>
    public CancellationToken Ending => app.Lifetime.ApplicationStopping;

    /// <summary>Returns once the silo has joined its cluster and HTTP takes requests.</summary>
    public static async Task<BilevelServer> StartAsync(ServerSettings settings, CancellationToken stop = default)
    {
        settings.RequireSafe();
        ServerSilo.RequireFree(settings.Address, settings.Port, "--port");
        var (store, warnings) = await OpenStoreAsync(settings, stop);
        BilevelServer? server = null;
        try
        {
            var app = Build(settings, store);
            server = new(app, store);
            foreach (var warning in warnings.Concat(AccessWarnings(settings)))
            {
                LogWarning(app.Logger, warning);
            }

            ApiRoutes.Map(app);
            await app.StartAsync(stop);
            return server;
        }
        catch
        {
            await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
            (store as IDisposable)?.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var limit = new CancellationTokenSource(ShutdownLimit);

        // Whatever does not end in time is dropped as in a crash, which loses nothing either.
        await GuestHost.EndAsync(app, limit.Token).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        (store as IDisposable)?.Dispose();
    }

    private static async Task<(IRunStore Store, List<string> Warnings)> OpenStoreAsync(
        ServerSettings settings,
        CancellationToken stop
    )
    {
        if (settings.Redis is not null)
        {
            return await RedisLink.OpenAsync(settings, stop);
        }

        var store = new SqliteRunStore(settings.Data ?? DataFolders.Default);
        await store.OpenAsync();
        return (store, []);
    }

    // The empty builder reads no settings of its own, so nothing like ASPNETCORE_URLS can open an address behind the check.
    private static WebApplication Build(ServerSettings settings, IRunStore store)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "bilevel" }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Listen(kestrel, settings));
        builder.Services.AddSingleton<IHostLifetime, GuestHost>().AddSingleton(settings).AddSingleton(store).AddApi(settings);
        builder.UseOrleans(silo => ServerSilo.Configure(silo, settings, store));
        if (settings.Logging is { } levels)
        {
            ServerLog.Configure(builder.Logging, levels);
        }

        return builder.Build();
    }

    private static void Listen(KestrelServerOptions kestrel, ServerSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Listen(
            settings.Address,
            settings.Port,
            listener =>
            {
                if (settings.Certificate?.Load() is var (own, chain))
                {
                    listener.UseHttps(
                        new Microsoft.AspNetCore.Server.Kestrel.Https.HttpsConnectionAdapterOptions
                        {
                            ServerCertificate = own,
                            ServerCertificateChain = chain,
                        }
                    );
                }
            }
        );
    }

    private static IEnumerable<string> AccessWarnings(ServerSettings settings)
    {
        if (!IPAddress.IsLoopback(settings.Address) && settings.Certificate is null)
        {
            yield return "Tokens cross the network in the clear. Give --certificate, unless a proxy in front adds TLS.";
        }

        if (settings.Token is { Length: < ShortestGoodToken })
        {
            yield return $"The operator's token is short enough to be guessed. Use {ShortestGoodToken} random characters or more.";
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger log, string warning);
}
