using System.Net;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Grains.Tests.Rigs;
using BilevelActors.Modeling;
using BilevelActors.Server.Settings;
using BilevelActors.Server.Tests.Rigs;
using Microsoft.Extensions.DependencyInjection;

namespace BilevelActors.Server.Tests.Access;

public sealed class TlsTests : IDisposable
{
    private readonly TestAuthority authority = new();
    private readonly TestAuthority stranger = new();

    public void Dispose()
    {
        authority.Dispose();
        stranger.Dispose();
    }

    [Theory]
    [InlineData(null)]
    [InlineData("a password")]
    public async Task Https_serves_only_clients_that_speak_it_and_trust_its_authority(string? password)
    {
        await using var server = await TestServer.StartAsync(new() { Certificate = authority.Issue(password) });
        await using var trusting = new HttpEngine(new() { Servers = [server.Address], AuthorityFile = authority.File });
        await using var doubting = new HttpEngine(new() { Servers = [server.Address], AuthorityFile = stranger.File });
        await using var plain = new HttpEngine(new() { Servers = [new($"http://{server.Address.Authority}")] });

        Assert.Equal("https", server.Address.Scheme);
        Assert.Empty((await trusting.ListAsync(cancellation: Cases.Token)).Runs);
        Assert.Contains(
            "BILEVEL_AUTHORITY",
            (await Assert.ThrowsAsync<EngineException>(() => doubting.ListAsync(cancellation: Cases.Token))).Remedy
        );
        await Assert.ThrowsAsync<EngineException>(() => plain.ListAsync(cancellation: Cases.Token));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_silo_lets_in_only_peers_with_its_authoritys_or_its_own_certificate(bool hasAuthority)
    {
        var (own, gateway) = (authority.Issue(), new IPEndPoint(IPAddress.Loopback, LocalRedis.FreePort()));
        await using var server = await TestServer.StartAsync(
            new()
            {
                SiloCertificate = own,
                SiloAuthority = hasAuthority ? authority.File : null,
                GatewayPort = gateway.Port,
            }
        );
        Task<IEngine> ConnectAsync(CertificateFiles? shown) =>
            BilevelClient.ConnectAsync(
                client =>
                    client
                        .UseStaticClustering(gateway)
                        .UseTls(tls =>
                        {
                            (tls.LocalCertificate, tls.ClientCertificateMode) = (
                                shown?.Load().Own,
                                Orleans.Connections.Security.RemoteCertificateMode.AllowCertificate
                            );
                            tls.OnAuthenticateAsClient = (_, options) => options.TargetHost = "bilevel";
                            tls.AllowAnyRemoteCertificate();
                        }),
                Cases.Token
            );

        await using var friend = await ConnectAsync(hasAuthority ? authority.Issue() : own);
        Assert.Empty((await friend.ListAsync(cancellation: Cases.Token)).Runs);
        await Assert.ThrowsAsync<EngineException>(() => ConnectAsync(hasAuthority ? stranger.Issue() : authority.Issue()));
        await Assert.ThrowsAsync<EngineException>(() => ConnectAsync(null));
        await Assert.ThrowsAsync<EngineException>(() => BilevelClient.ConnectAsync(gateway, Cases.Token));
    }

    [Fact]
    public async Task Two_silos_share_a_negotiations_followers_evenly_over_tls()
    {
        using var redis = await Needs.RunningRedisAsync();
        var settings = new ServerSettings { Redis = redis.Address, SiloAuthority = authority.File };
        await using var first = await TestServer.StartAsync(settings with { SiloCertificate = authority.Issue() });
        await using var second = await TestServer.StartAsync(settings with { SiloCertificate = authority.Issue("a password") });
        await Cases.UntilAsync(() =>
            first.Services.GetRequiredService<Orleans.Runtime.ISiloStatusOracle>().GetApproximateSiloStatuses(true).Count == 2
        );
        await using var engine = first.Engine();

        var id = (await engine.OpenAsync(Cases.Stone, Cases.Quota, cancellation: Cases.Token)).Id;
        Cases.AssertTax(Cases.BestTax, (await engine.MoveAsync(id, Cases.MainTax, cancellation: Cases.Token)).Rounds[0].Result);
        Assert.Equal(
            [5, 5],
            (await second.CallAsync("GET /api/cluster"))["silos"]
                .EnumerateArray()
                .Select(silo => silo.GetProperty("followers").GetInt32())
        );
    }

    [Fact]
    public async Task A_certificate_that_cannot_work_is_refused_at_the_start()
    {
        static async Task<string> ProblemAsync(ServerSettings settings) =>
            (await Assert.ThrowsAsync<InputException>(() => TestServer.StartAsync(settings))).Problem;

        Assert.Contains(
            "cannot be used",
            await ProblemAsync(new() { Certificate = authority.Issue("right") with { Password = "wrong" } })
        );
        Assert.Contains("cannot be used", await ProblemAsync(new() { Certificate = new(authority.File) }));
        Assert.Contains(
            "would refuse",
            await ProblemAsync(new() { SiloCertificate = stranger.Issue(), SiloAuthority = authority.File })
        );
    }
}
