using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using BilevelActors.Client;
using BilevelActors.Grains.Storage;
using BilevelActors.Server.Hosting;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace BilevelActors.Grains.Tests.Clusters;

public sealed class SampleClientTests
{
    private const string Sample = "BilevelActors.SampleClient";

    [Fact]
    public async Task The_sample_solves_and_negotiates_through_a_real_gateway()
    {
        var gateway = new IPEndPoint(IPAddress.Loopback, FreePort());
        var builder = GuestHost.CreateBuilder();
        builder.UseOrleans(silo => silo
            .UseNoOtherSilos()
            .AddBilevelGrains(_ => new MemoryRunStore(), Silos.Settings)
            .Configure<EndpointOptions>(endpoints => endpoints.GatewayPort = gateway.Port));
        using var host = builder.Build();
        await host.StartAsync(Token);

        // Only the sample's own output folder has all that it needs without ASP.NET Core.
        var built = AppContext.BaseDirectory.Replace("BilevelActors.Grains.Tests", Sample, StringComparison.Ordinal);
        string[] arguments = [Path.Combine(built, $"{Sample}.dll"), $"{gateway}", Repository.Example("stone/stone.bilevel")];
        using var sample = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        var output = await sample.StandardOutput.ReadToEndAsync(Token);
        await sample.WaitForExitAsync(Token);
        await host.StopAsync(Token);

        Assert.Equal(0, sample.ExitCode);
        Assert.Matches(
            @"Optimal, tax 130400\.23\s+Round 1: tax 130400\.23.*\s+Round 2: tax 130045\.31.*\s+Negotiation n\w+: Agreed",
            output);
    }

    [Fact]
    public async Task A_gateway_that_does_not_answer_is_a_plain_error()
    {
        // Bound but not listening, so that the port is nobody else's and connections to it are refused.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var gateway = new IPEndPoint(IPAddress.Loopback, ((IPEndPoint)closed.LocalEndPoint!).Port);

        Assert.Equal(EngineError.Unavailable, await RefusalAsync(() => BilevelClient.ConnectAsync(gateway, Token)));
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
