using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace EdgeRisk.Tests.Support;

internal static class Certificates
{
    /// <summary>Writes a self-signed certificate for loopback as NAME.crt and NAME.key.</summary>
    public static X509Certificate2 Write(TempFolder folder, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        folder.Write($"{name}.crt", certificate.ExportCertificatePem());
        folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }

    /// <summary>Writes NAME.key, and NAME.crt with an intermediate authority of the root after the certificate itself.</summary>
    public static void WriteWithIntermediate(TempFolder folder, string name, X509Certificate2 root)
    {
        using var intermediate = Issue("intermediate", root, isAuthority: true);
        using var leaf = Issue(name, intermediate, isAuthority: false);
        using var key = leaf.GetECDsaPrivateKey()!;
        folder.Write($"{name}.crt", $"{leaf.ExportCertificatePem()}\n{intermediate.ExportCertificatePem()}\n");
        folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
    }

    private static X509Certificate2 Issue(string name, X509Certificate2 issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, true));
        using var issued = request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]);
        return issued.CopyWithPrivateKey(key);
    }
}
