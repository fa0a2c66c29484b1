using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using EdgeRisk.Model.Settings;
using MQTTnet.Channel;

namespace EdgeRisk.Field.Mqtt.Connection;

/// <summary>
/// Opens the socket and its TLS for the MQTT client, whose own TLS cannot send a certificate's intermediates. The files
/// are read anew each time, so that a renewed certificate counts from the next connection.
/// </summary>
/// <param name="limits">What the broker may send; null where nothing is subscribed to.</param>
internal sealed class BrokerTransport(Broker broker, InflowLimits? limits) : IMqttClientStreamProvider
{
    public async Task<Stream> ConnectAsync(EndPoint brokerEndPoint, CancellationToken cancellationToken)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        Stream? stream = null;
        try
        {
            await socket.ConnectAsync(broker.Host, broker.Port, cancellationToken);
            stream = new NetworkStream(socket, ownsSocket: true);
            if (broker.Tls)
            {
                var secure = new SslStream(stream);
                stream = secure;
                await secure.AuthenticateAsClientAsync(TlsOptions(), cancellationToken);
            }

            return limits is null ? stream : new LimitedStream(stream, limits);
        }
        catch
        {
            ((IDisposable?)stream ?? socket).Dispose();
            throw;
        }
    }

    private static X509Certificate2Collection AllIn(string pemFile)
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(pemFile);
        return certificates;
    }

    // A plant network cannot reach revocation lists, nor fetch missing certificates.
    private SslClientAuthenticationOptions TlsOptions()
    {
        var options = new SslClientAuthenticationOptions { TargetHost = broker.Host, CertificateRevocationCheckMode = X509RevocationMode.NoCheck };
        if (broker.Authority is { } authority)
        {
            options.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            options.CertificateChainPolicy.CustomTrustStore.AddRange(AllIn(authority));
        }

        if (broker.Client is { } client)
        {
            var own = X509Certificate2.CreateFromPemFile(client.Certificate, client.Key);
            options.ClientCertificateContext = SslStreamCertificateContext.Create(own, AllIn(client.Certificate), offline: true);
        }

        return options;
    }
}
