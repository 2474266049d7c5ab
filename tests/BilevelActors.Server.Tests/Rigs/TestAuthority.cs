using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using BilevelActors.Server.Settings;

namespace BilevelActors.Server.Tests.Rigs;

/// <summary>A certificate authority that lasts for one test.</summary>
internal sealed class TestAuthority : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly X509Certificate2 root;

    public TestAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=authority {Guid.NewGuid()}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
        File = folder.Write("authority.pem", root.ExportCertificatePem());
    }

    /// <summary>Its own certificate, as PEM.</summary>
    public string File { get; }

    /// <summary>A certificate for 127.0.0.1: as two PEM files, or with a password as PKCS #12.</summary>
    public CertificateFiles Issue(string? password = null)
    {
        var name = Guid.NewGuid();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (
            new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256),
            new SubjectAlternativeNameBuilder()
        );
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var signed = request.Create(
            root,
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1),
            name.ToByteArray()
        );
        if (password is null)
        {
            return new(
                folder.Write($"{name}.pem", signed.ExportCertificatePem()),
                folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem())
            );
        }

        using var whole = signed.CopyWithPrivateKey(key);
        System.IO.File.WriteAllBytes(folder.PathOf($"{name}.pfx"), whole.Export(X509ContentType.Pkcs12, password));
        return new(folder.PathOf($"{name}.pfx"), Password: password);
    }

    public void Dispose()
    {
        root.Dispose();
        folder.Dispose();
    }
}
