using System.Net;
using BilevelActors.Client;
using BilevelActors.Grains.Runs;
using BilevelActors.Modeling;
using Microsoft.Extensions.Configuration;

namespace BilevelActors.Server.Settings;

/// <summary>How a server runs. <see cref="SettingsReader"/> makes one from the command line, the environment and a file.</summary>
internal sealed record ServerSettings
{
    public const int DefaultPort = 5080;

    /// <summary>Where HTTP listens.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 for any free port.</summary>
    public int Port { get; init; } = DefaultPort;

    /// <summary>The operator's token. Without one, whoever reaches the loopback address is the operator.</summary>
    public string? Token { get; init; }

    /// <summary>The folder of the embedded store, when there is no Redis.</summary>
    public string? Data { get; init; }

    /// <summary><c>HOST:PORT</c>, or a whole StackExchange.Redis connection string.</summary>
    public string? Redis { get; init; }

    public string? RedisPassword { get; init; }

    /// <summary>Silos with the same name and Redis are one cluster and share their runs.</summary>
    public string Cluster { get; init; } = BilevelClient.DefaultClusterId;

    /// <summary>Where other silos and Orleans clients reach this silo.</summary>
    public IPAddress SiloAddress { get; init; } = IPAddress.Loopback;

    /// <summary>0 for any free port.</summary>
    public int SiloPort { get; init; }

    /// <summary>0 for no gateway. An Orleans client shows no token, and may do all that the operator may.</summary>
    public int GatewayPort { get; init; }

    /// <summary>The operator's word that nobody but the cluster can reach the silo's ports.</summary>
    public bool TrustedNetwork { get; init; }

    public CertificateFiles? Certificate { get; init; }

    public CertificateFiles? SiloCertificate { get; init; }

    /// <summary>The PEM file of the authority that signs the silos' certificates; null when all silos share one certificate.</summary>
    public string? SiloAuthority { get; init; }

    public int MaxRequestMegabytes { get; init; } = 256;

    public int MaxRequestBytes => MaxRequestMegabytes << 20;

    /// <summary>Requests a second.</summary>
    public int OperatorRate { get; init; } = 1000;

    /// <summary>Requests a second for each party, and for each address that shows no valid token.</summary>
    public int PartyRate { get; init; } = 50;

    /// <summary>How long a finished run is kept; null for ever.</summary>
    public TimeSpan? Retention { get; init; }

    public RunSettings Runs { get; init; } = new();

    /// <summary>The <c>Logging</c> section of the settings. When null, the server logs nothing.</summary>
    public IConfiguration? Logging { get; init; }

    /// <summary>Refuses to open anything to the network that strangers could then use. It runs before any port is bound.</summary>
    public void RequireSafe()
    {
        if (Token is null && new[] { Address, SiloAddress }.FirstOrDefault(address => !IPAddress.IsLoopback(address)) is { } open)
        {
            throw new InputException(
                $"Others can reach the address {open}, and the server has no operator's token.",
                "Set BILEVEL_TOKEN to a long random text, such as the output of 'openssl rand -hex 32'."
            );
        }

        if (!IPAddress.IsLoopback(SiloAddress) && SiloCertificate is null && !TrustedNetwork)
        {
            throw new InputException(
                $"Whoever reaches the silo's ports at {SiloAddress} could act as the operator, since they take no token.",
                "Give the silos a certificate with --silo-certificate, or add --trusted-network if only the cluster can reach them."
            );
        }
    }

    /// <summary>A record would print its members, secrets included.</summary>
    public override string ToString() => $"{Address}:{Port}";
}
