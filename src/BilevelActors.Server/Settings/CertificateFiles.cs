using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using BilevelActors.Modeling;

namespace BilevelActors.Server.Settings;

/// <summary>A certificate with its private key.</summary>
/// <param name="Path">A PKCS #12 file (<c>.pfx</c>, <c>.p12</c>), or a PEM file with any intermediates after the certificate.</param>
/// <param name="KeyPath">The PEM file of the key, if it is not in the first.</param>
/// <param name="Password">For a PKCS #12 file or an encrypted key.</param>
internal sealed record CertificateFiles(string Path, string? KeyPath = null, string? Password = null)
{
    /// <summary>The certificate, and all others that its file holds.</summary>
    public (X509Certificate2 Own, X509Certificate2Collection Chain) Load()
    {
        try
        {
            var all = System.IO.Path.GetExtension(Path).ToLowerInvariant() is ".pfx" or ".p12"
                ? X509CertificateLoader.LoadPkcs12CollectionFromFile(Path, Password)
                : FromPem();
            var own =
                all.FirstOrDefault(one => one.HasPrivateKey) ?? throw new CryptographicException("It holds no private key.");
            return (own, [.. all.Where(one => !one.Equals(own))]);
        }
        catch (Exception failure)
            when (failure is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"The certificate '{Path}' cannot be used: {failure.Message}",
                "Give a .pfx file with its password, or a PEM file with its key."
            );
        }
    }

    /// <summary>A record would print the password.</summary>
    public override string ToString() => Path;

    private X509Certificate2Collection FromPem()
    {
        using var own = Password is null
            ? X509Certificate2.CreateFromPemFile(Path, KeyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(Path, Password, KeyPath);

        // TLS on Windows cannot use a key that was read from PEM, but it can use the same key from PKCS #12.
        X509Certificate2Collection all = [X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null)];
        all.ImportFromPemFile(Path);
        return all;
    }
}
