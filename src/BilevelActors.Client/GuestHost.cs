using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BilevelActors.Client;

/// <summary>A host inside someone else's program: it reads no settings, prints nothing and leaves Ctrl-C alone.</summary>
internal sealed class GuestHost : IHostLifetime
{
    public static HostApplicationBuilder CreateBuilder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, GuestHost>();
        return builder;
    }

    public static async ValueTask EndAsync(IHost host, CancellationToken hurry = default)
    {
        try
        {
            await host.StopAsync(hurry).ConfigureAwait(false);
        }
        finally
        {
            await ((IAsyncDisposable)host).DisposeAsync().ConfigureAwait(false);
        }
    }

    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
