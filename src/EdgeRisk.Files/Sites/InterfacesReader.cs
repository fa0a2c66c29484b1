using EdgeRisk.Files.Sites.Wiring;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model;
using EdgeRisk.Model.Points;
using EdgeRisk.Model.Settings;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites;

/// <summary>Reads <c>page</c>, <c>modbus-server</c> and <c>mqtt</c>.</summary>
internal static class InterfacesReader
{
    public static InterfaceSettings Read(Fields fields, Site site) => new(
        fields["page"] is { } page ? ReadPage(page) : new PageSettings(),
        fields["modbus-server"] is { } server ? ReadDcs(server, site) : null,
        fields["mqtt"] is { } mqtt ? ReadMqtt(mqtt) : null);

    private static PageSettings ReadPage(Node node)
    {
        using var fields = node.Fields();
        using var tls = fields["tls"]?.Fields();
        return new PageSettings
        {
            Listen = ReadListen(fields["listen"]),
            Hosts = [.. (fields["hosts"]?.List() ?? []).Select(ReadHost).OfType<string>()],
            Open = fields["open"]?.Flag() ?? false,
            Tls = tls is null ? null : ReadKeyPair(tls),
        };
    }

    private static DcsSettings? ReadDcs(Node node, Site site)
    {
        using var fields = node.Fields();
        var points = DcsPoints.Of(site).Select(point => point.Point).ToHashSet();
        var owners = new Dictionary<int, string>();
        foreach (var pin in fields["pin"]?.Named() ?? [])
        {
            if (!points.Contains(pin.Name))
            {
                pin.Key.Error($"unknown point '{pin.Name}'; {Nearest.Hint(pin.Name, points)}");
            }

            if (pin.Value.Integer(DcsPoints.FirstPinnable, ushort.MaxValue) is { } address && !owners.TryAdd(address, pin.Name))
            {
                pin.Value.Error($"address {address} is pinned to '{owners[address]}' already; choose another");
            }
        }

        return ReadListen(fields.Required("listen")) is { } listen ? new DcsSettings(listen, owners.ToDictionary(pin => pin.Value, pin => pin.Key)) : null;
    }

    private static MqttSettings? ReadMqtt(Node node)
    {
        using var fields = node.Fields();
        var topic = ReadTopic(fields["topic"]);
        return BrokerReader.Read(fields.Required("broker"), fields) is { } broker ? new MqttSettings(broker, topic) : null;
    }

    private static string ReadTopic(Node? node)
    {
        var topic = node?.Text() ?? $"edgerisk/{Environment.MachineName}";
        if (topic.Length > 200 || topic.StartsWith('$') || topic.EndsWith('/') || topic.AsSpan().ContainsAny('+', '#') || PlainText.OneLine(topic) != topic)
        {
            node?.Error("'topic' must be at most 200 characters, with no '+', '#' or control characters, no leading '$' and no trailing '/'");
        }

        return topic;
    }

    private static string? ReadHost(Node node)
    {
        if (node.Text() is { } host && Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            node.Error($"'{host}' is not a host name; give it without a scheme or port");
        }

        return node.Scalar;
    }

    private static KeyPair? ReadKeyPair(Fields fields) =>
        (fields.Required("certificate")?.FilePath(), fields.Required("key")?.FilePath()) is ({ } certificate, { } key) ? new KeyPair(certificate, key) : null;

    private static ListenAddress? ReadListen(Node? node)
    {
        if (node?.Text() is not { } text)
        {
            return null;
        }

        var address = ListenAddress.Parse(text);
        if (address is null)
        {
            node.Error($"'listen' must be {ListenAddress.Hint}, but is '{text}'");
        }

        return address;
    }
}
