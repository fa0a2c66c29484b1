using System.Net;
using System.Net.Sockets;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>Brokers that deny, that lack MQTT 5, or that ask for a certificate.</summary>
public sealed class BrokerTests
{
    [NeedsFact("mosquitto", "mosquitto_sub")]
    public void A_denied_event_is_a_fault_and_is_delivered_once_it_is_allowed()
    {
        using var broker = new Mosquitto("allow_anonymous true\nacl_file FOLDER/acl");
        broker.Folder.Write("acl", "topic read #\ntopic write tank/state\ntopic write tank/online\n");
        broker.Start();
        using var subscriber = new ChildProcess("mosquitto_sub", [.. broker.Address, "-t", "tank/events", "-t", "tank/online", "-q", "1"]);
        using var service = new RunningService(SmallSite.Unwired(site: $"mqtt: {{broker: \"127.0.0.1:{broker.Port}\", topic: tank}}"));
        service.Until(status => Assert.Contains("tank/events: not-authorized", status.Item("alarms", "service-fault/interfaces").Text("message")));
        Assert.Empty(service.Status()["warnings"]!.AsArray());

        broker.Folder.Write("acl", "topic readwrite #\n");
        broker.Signal("HUP");

        Eventually.Passes(() => Assert.StartsWith("true\n{\"seq\":1,", subscriber.Output));
    }

    [NeedsTheory("mosquitto", "mosquitto_sub")]
    [InlineData(true)]
    [InlineData(false)]
    public void A_broker_without_mqtt_5_gets_the_state_and_a_warning_in_the_status(bool saysSo)
    {
        using var broker = new Mosquitto("allow_anonymous true");
        broker.Start();
        using var old = new OldBroker(broker.Port, saysSo);

        using var service = new RunningService(SmallSite.Unwired(site: $"mqtt: {{broker: \"127.0.0.1:{old.Port}\", topic: tank}}"));

        service.Until(status => Assert.Contains("only MQTT 3.1.1", status["warnings"]!.ToJsonString()));
        Assert.Contains("zone", ChildProcess.Run("mosquitto_sub", [.. broker.Address, "-t", "tank/state", "-C", "1", "-W", "60"]).Output);
    }

    [NeedsFact("mosquitto")]
    public void A_client_certificate_is_sent_with_its_intermediate()
    {
        using var broker = new Mosquitto(
            "allow_anonymous true\nrequire_certificate true\ncafile FOLDER/root.crt\ncertfile FOLDER/broker.crt\nkeyfile FOLDER/broker.key");
        var folder = broker.Folder;
        using var root = Certificates.Write(folder, "root");
        Certificates.Write(folder, "broker").Dispose();
        Certificates.WriteWithIntermediate(folder, "tank", root);
        broker.Start();

        using var rig = new FieldRig($$"""
            devices:
              trusted: {mqtt: '127.0.0.1:{{broker.Port}}', tls: {ca: {{folder["broker.crt"]}}, certificate: {{folder["tank.crt"]}}, key: {{folder["tank.key"]}} } }
              misnamed: {mqtt: 'localhost:{{broker.Port}}', tls: {ca: {{folder["broker.crt"]}} } }
            """);

        Eventually.True(() => rig.AnsweredAt("trusted") is not null, "the broker accepts the certificate");
        rig.Complains("misnamed", "certificate");
    }

    /// <summary>Stands before a broker, and lets only MQTT 3.1.1 through.</summary>
    private sealed class OldBroker : IDisposable
    {
        private readonly TcpListener _listener = new(IPAddress.Loopback, Peers.FreePort());

        /// <param name="saysSo">It refuses other versions as the specification asks, and does not just hang up.</param>
        public OldBroker(int brokerPort, bool saysSo)
        {
            _listener.Start();
            Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
            ScriptedBus.InBackground(() =>
            {
                while (true)
                {
                    var client = _listener.AcceptTcpClient();
                    ScriptedBus.InBackground(() => Serve(client, brokerPort, saysSo));
                }
            });
        }

        public int Port { get; }

        public void Dispose() => _listener.Dispose();

        private static void Serve(TcpClient client, int brokerPort, bool saysSo)
        {
            using var near = client.GetStream();
            var start = new byte[500];
            var length = near.ReadAtLeast(start, 10);
            if (start.AsSpan().IndexOf("MQTT\u0004"u8) < 0)
            {
                near.Write(saysSo ? [0x20, 2, 0, 1] : []);
                return;
            }

            using var broker = new TcpClient("127.0.0.1", brokerPort);
            var far = broker.GetStream();
            far.Write(start, 0, length);
            ScriptedBus.InBackground(() => far.CopyTo(near));
            near.CopyTo(far);
        }
    }
}
