using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace BilevelActors.Server.Hosting;

/// <summary>
/// Stands in for the socket of a silo that nobody will call. A port, even on loopback, would let every other user of the
/// machine talk to the command's grains and read its store.
/// </summary>
internal sealed class NoListener(EndPoint endPoint) : IConnectionListener
{
    private readonly TaskCompletionSource<ConnectionContext?> unbound = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public EndPoint EndPoint => endPoint;

    /// <summary>Orleans registers its listeners under keys of its own, and the last registration under a key wins.</summary>
    public static void ReplaceSocketsIn(IServiceCollection services)
    {
        // The one without a key is the web server's.
        var keyed = services.Where(service =>
            service.IsKeyedService && service.ServiceType == typeof(IConnectionListenerFactory)
        );
        foreach (var sockets in keyed.ToList())
        {
            services.AddKeyedSingleton<IConnectionListenerFactory>(sockets.ServiceKey, new Factory());
        }
    }

    public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => new(unbound.Task);

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

    public ValueTask DisposeAsync()
    {
        unbound.TrySetResult(null);
        return ValueTask.CompletedTask;
    }

    private sealed class Factory : IConnectionListenerFactory
    {
        public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default) =>
            new(new NoListener(endpoint));
    }
}
