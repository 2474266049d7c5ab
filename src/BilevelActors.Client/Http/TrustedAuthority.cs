using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using BilevelActors.Modeling;

namespace BilevelActors.Client.Http;

/// <summary>A private certificate authority, trusted in place of the system's.</summary>
internal static class TrustedAuthority
{
    public static X509Certificate2Collection FromPemFile(string path)
    {
        try
        {
            var roots = new X509Certificate2Collection();
            roots.ImportFromPemFile(path);
            return roots.Count > 0 ? roots : throw new CryptographicException("It holds no certificate.");
        }
        catch (Exception failure) when (failure is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The authority '{path}' cannot be used: {failure.Message}",
                "Give its certificate as a PEM file."
            );
        }
    }

    public static X509ChainPolicy PolicyOf(X509Certificate2Collection roots)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(roots);
        return policy;
    }
}
