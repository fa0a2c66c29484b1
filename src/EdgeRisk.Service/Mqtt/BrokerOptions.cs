using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using EdgeRisk.Model.Settings;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace EdgeRisk.Service.Mqtt;

internal static class BrokerOptions
{
    /// <summary>Reads the secrets anew, so that a changed password or certificate counts from the next connection.</summary>
    public static MqttClientOptions For(MqttSettings settings)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Host, settings.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId($"edgerisk{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(settings.Topic)))[..15]}")
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(10))
            .WithTimeout(TimeSpan.FromSeconds(10))
            .WithWillTopic($"{settings.Topic}/online")
            .WithWillPayload("false")
            .WithWillRetain()
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        if (settings.Username is { } name)
        {
            options.WithCredentials(name, settings.PasswordFile is { } file ? File.ReadAllText(file).TrimEnd('\r', '\n') : null);
        }

        return (settings.Tls ? options.WithTlsOptions(tls => Secure(tls, settings)) : options).Build();
    }

    private static void Secure(MqttClientTlsOptionsBuilder tls, MqttSettings settings)
    {
        // A plant network cannot reach revocation lists.
        tls.UseTls().WithTargetHost(settings.Host).WithRevocationMode(X509RevocationMode.NoCheck);
        if (settings.Authority is { } file)
        {
            var trusted = new X509Certificate2Collection();
            trusted.ImportFromPemFile(file);
            tls.WithTrustChain(trusted);
        }

        if (settings.Client is { } client)
        {
            tls.WithClientCertificates([X509Certificate2.CreateFromPemFile(client.Certificate, client.Key)]);
        }
    }
}
