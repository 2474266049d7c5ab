using System.Security.Cryptography.X509Certificates;
using BilevelActors.Client.Http;
using BilevelActors.Modeling;
using BilevelActors.Server.Settings;
using Orleans.Connections.Security;

namespace BilevelActors.Server.Clustering;

/// <summary>
/// Mutual TLS on the silo's port and its gateway. Silos come and go at any address, so a peer is judged by who signed its
/// certificate and not by the name in it.
/// </summary>
internal static class SiloTls
{
    private static readonly string[] Usages = ["1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2"];

    public static void UseMutualTls(this ISiloBuilder silo, CertificateFiles files, string? authority)
    {
        var (own, intermediates) = files.Load();
        var roots = authority is null ? null : TrustedAuthority.FromPemFile(authority);
        bool IsTrusted(X509Certificate2 peer) => roots is null ? IsSame(peer, own) : IsSigned(peer, roots, intermediates);

        // A silo that its own rule refuses would wait for its cluster for minutes, with no word of why.
        if (!IsTrusted(own) || own.Extensions.OfType<X509EnhancedKeyUsageExtension>().Any(LacksUsage))
        {
            throw new InputException(
                $"Other silos would refuse the certificate '{files.Path}'.",
                "It must be in date, be fit for both servers and clients, and be signed by any --silo-authority."
            );
        }

        silo.UseTls(
            own,
            tls =>
            {
                tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
                tls.RemoteCertificateValidation = (peer, _, _) => IsTrusted(peer);
                tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "bilevel";
            }
        );
    }

    private static bool LacksUsage(X509EnhancedKeyUsageExtension extension) =>
        Usages.Any(usage => extension.EnhancedKeyUsages[usage] is null);

    private static bool IsSame(X509Certificate2 peer, X509Certificate2 own) =>
        peer.RawDataMemory.Span.SequenceEqual(own.RawDataMemory.Span)
        && DateTime.Now >= own.NotBefore
        && DateTime.Now <= own.NotAfter;

    private static bool IsSigned(
        X509Certificate2 peer,
        X509Certificate2Collection roots,
        X509Certificate2Collection intermediates
    )
    {
        using var chain = new X509Chain { ChainPolicy = TrustedAuthority.PolicyOf(roots) };
        chain.ChainPolicy.ExtraStore.AddRange(intermediates);
        return chain.Build(peer);
    }
}
