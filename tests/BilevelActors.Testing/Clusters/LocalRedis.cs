using System.Net;
using System.Net.Sockets;

namespace BilevelActors.Testing;

/// <summary>A <c>redis-server</c> of one's own on loopback, which writes every change to disk before it answers.</summary>
/// <param name="settings">Further options of the server, which win over those.</param>
public sealed class LocalRedis(params string[] settings) : IDisposable
{
    private const string Program = "redis-server";

    private readonly ScratchFolder folder = new();
    private readonly int port = FreePort();
    private WatchedProcess? process;

    public static bool IsInstalled { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(path => File.Exists(Path.Combine(path, Program)));

    public string Address => $"127.0.0.1:{port}";

    /// <summary>A free port below the range that the system hands to connections, so that it is still free after a restart.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Random.Shared.Next(12_000, 32_000);
            try
            {
                using var probe = new TcpListener(IPAddress.Loopback, port);
                probe.Start();
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The next draw will do.
            }
        }
    }

    /// <summary>Starts it, with whatever it held when it was killed.</summary>
    public async Task StartAsync()
    {
        process = new(
            [
                Program,
                "--bind",
                "127.0.0.1",
                "--port",
                $"{port}",
                "--save",
                "",
                "--appendonly",
                "yes",
                "--appendfsync",
                "always",
                .. settings,
            ],
            folder.Root
        );
        await process.LineAsync("Ready to accept connections");
    }

    public void Kill()
    {
        process?.Dispose();
        process = null;
    }

    public void Dispose()
    {
        Kill();
        folder.Dispose();
    }
}
