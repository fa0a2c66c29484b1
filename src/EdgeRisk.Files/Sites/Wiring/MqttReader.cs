using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads the keys of an MQTT device and of its signals.</summary>
internal static class MqttReader
{
    public static readonly string[] DeviceKeys = [.. BrokerReader.Keys, "online", "heartbeat", "partial", "timestamp", "quality"];
    public static readonly string[] SignalKeys = ["topic", "path", "timestamp", "quality"];

    private const int LongestText = 500;

    // 192 is "good" in OPC DA. 0 is good in OPC UA and bad in OPC DA, so a site must list it itself.
    private static readonly ValueList<string> UsuallyGood = new(["true", "good", "192"]);
    private static readonly ValueList<string> UsuallyOnline = new(["true", "online", "connected", "1"]);

    public static MqttLink? Link(Node address, Fields fields)
    {
        var (online, heartbeat) = (Online(fields["online"]), Topic(fields["heartbeat"]));
        var (timestamp, quality) = (Path(fields["timestamp"]), Quality(fields["quality"]));
        var partial = fields["partial"]?.Flag() ?? false;
        return BrokerReader.Read(address, fields) is { } broker
            ? new MqttLink(broker) { Online = online, Heartbeat = heartbeat, Partial = partial, Timestamp = timestamp, Quality = quality }
            : null;
    }

    public static MqttPoint? Point(Fields fields, MqttLink link)
    {
        var (topic, path) = (Topic(fields.Required("topic")), Path(fields["path"]));
        var point = new MqttPoint(topic ?? "", path ?? PayloadPath.Whole, fields["type"]?.Choice<PayloadType>() ?? UsualType(fields))
        {
            // A plain payload has no members, so the device's do not apply to it.
            Timestamp = Path(fields["timestamp"]) ?? (path is null ? null : link.Timestamp),
            Quality = Quality(fields["quality"]) ?? (path is null ? null : link.Quality),
        };
        if (fields["path"] is null)
        {
            SignalReader.Refuse(fields, "a plain payload, which is what a signal without 'path' reads", "timestamp", "quality");
        }

        return topic is null ? null : point;
    }

    /// <summary>A signal's heartbeat counter vouches for it, if the same sender publishes both.</summary>
    public static Signal WithHeartbeat(Signal signal, Signal? counter) =>
        signal.Point is MqttPoint point && counter?.Device == signal.Device && counter.Point is MqttPoint beat
            ? signal with { Point = point with { Heartbeat = beat.Topic } }
            : signal;

    // A gas detector's "false" must not read as 0 %LEL.
    private static PayloadType UsualType(Fields fields) =>
        fields["invert"] is not null ? PayloadType.Bit
        : (fields["unit"] ?? fields["scale"] ?? fields["offset"] ?? fields["loop"]) is not null ? PayloadType.Number
        : PayloadType.Any;

    private static (string, PayloadTest)? Online(Node? node)
    {
        using var fields = node?.Entries is null ? null : node.Fields();
        var test = new PayloadTest(Path(fields?["path"]) ?? PayloadPath.Whole, Words(fields?["good"]) ?? UsuallyOnline);
        return Topic(fields is null ? node : fields.Required("topic")) is { } topic ? (topic, test) : null;
    }

    private static PayloadTest? Quality(Node? node)
    {
        using var fields = node?.Entries is null ? null : node.Fields();
        var good = Words(fields?["good"]) ?? UsuallyGood;
        return Path(fields is null ? node : fields.Required("path")) is { } path ? new PayloadTest(path, good) : null;
    }

    private static ValueList<string>? Words(Node? node)
    {
        if (node?.Items is [])
        {
            node.Error("'good' needs at least one value, or nothing could ever count");
        }

        return node is null ? null : new ValueList<string>([.. node.List().Select(item => item.Text()).OfType<string>()]);
    }

    private static string? Topic(Node? node)
    {
        if (node?.Text() is not { } topic)
        {
            return null;
        }

        var isShared = topic.StartsWith("$share/", StringComparison.Ordinal);
        if (!IsPlain(topic) || isShared || topic.AsSpan().ContainsAny('+', '#'))
        {
            node.Error($"{node.Label} must name one topic in at most {LongestText} characters, with no '+', '#', '$share' or control characters");
            return null;
        }

        return topic;
    }

    private static PayloadPath? Path(Node? node)
    {
        if (node?.Text() is not { } text)
        {
            return null;
        }

        var path = IsPlain(text) ? PayloadPath.Parse(text) : null;
        if (path is null)
        {
            node.Error($"{node.Label} must lead to a member of the payload, as in a.b, \"a[0]\" or \"values[id=PT-1].v\"");
        }

        return path;
    }

    private static bool IsPlain(string text) => text.Length <= LongestText && PlainText.OneLine(text) == text;
}
