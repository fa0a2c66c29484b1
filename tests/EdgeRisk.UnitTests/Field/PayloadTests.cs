using System.Text;
using EdgeRisk.Field.Mqtt.Payloads;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

public sealed class PayloadTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.FromUnixTimeSeconds(1_800_000_000);

    [Theory]
    [InlineData("", " 12.5\r\n", 12.5)]
    [InlineData("", "\uFEFF-3\0", -3)]
    [InlineData("", "ON", 1)]
    [InlineData("path: $.v", "{'v': 2}", 2)]
    [InlineData("", "'7'", 7)]
    [InlineData("path: a.b", "{'a': {'b': false}}", 0)]
    [InlineData("path: a.b", "{'a': {'b': '1e2'}}", 100)]
    [InlineData("path: 'a[1]'", "{'a': [5, 6]}", 6)]
    [InlineData("path: '[PLC.PT-1].v'", "{'PLC.PT-1': {'v': 4}}", 4)]
    [InlineData("path: 'values[id=PLC.B].v'", "{'values': [{'id': 'PLC.B', 'v': 1}, 3, {'id': 'PLC.B', 'v': 2}, {'id': 'A', 'v': 9}]}", 2)]
    [InlineData("path: v, quality: q", "{'v': 3, 'q': 'Good'}", 3)]
    [InlineData("path: v, quality: {path: q, good: [0]}", "{'v': 3, 'q': 0}", 3)]
    public void A_value_is_found(string keys, string payload, double value) => Assert.Equal(new TagValue(value), Read(keys, payload));

    [Theory]
    [InlineData("", "", "NoValue")]
    [InlineData("", "12,5", "BadPayload")]
    [InlineData("", "12 bar", "BadPayload")]
    [InlineData("", "{'v': 1}", "BadPayload")]
    [InlineData("unit: '%LEL'", "false", "BadPayload")]
    [InlineData("type: bit", "2", "BadPayload")]
    [InlineData("path: v", "5", "BadPayload")]
    [InlineData("path: v", "{'v': null}", "NoValue")]
    [InlineData("path: v", "{'w': 1}", "BadPayload")]
    [InlineData("path: v", "{'v': 1", "BadPayload")]
    [InlineData("path: v", "{'v': 1, 'v': 2}", "BadPayload")]
    [InlineData("path: v, quality: q", "{'v': 3, 'q': 0}", "BadQuality")]
    [InlineData("path: v, quality: q", "{'v': 3}", "BadQuality")]
    [InlineData("path: v, timestamp: t", "{'v': 3}", "BadTimestamp")]
    [InlineData("path: v, timestamp: t", "{'v': 3, 't': '08:00'}", "BadTimestamp")]
    [InlineData("path: v, timestamp: t", "{'v': 3, 't': 1800003600}", "BadTimestamp")]
    public void What_is_not_surely_a_good_value_is_a_fault(string keys, string payload, string fault) =>
        Assert.Equal(Enum.Parse<SignalFault>(fault), Read(keys, payload).Fault);

    [Theory]
    [InlineData("1799999990")]
    [InlineData("1799999990000")]
    [InlineData("1799999990000000000")]
    [InlineData("'2027-01-15T07:59:50.000000000Z'")]
    [InlineData("'2027-01-15T09:59:50+02:00'")]
    [InlineData("'2027-01-15 07:59:50'")]
    public void A_timestamp_is_read_in_the_usual_forms(string time) =>
        Assert.Equal(Now.AddSeconds(-10), Read("path: v, timestamp: t", $"{{'v': 1, 't': {time}}}").Timestamp);

    [Fact]
    public void A_damaged_payload_never_throws()
    {
        var random = new Random(1883);
        var point = Point("path: 'a[id=x].v', timestamp: t, quality: q");
        var sound = """{"a": [{"id": "x", "v": "1\u0032"}], "q": "good", "t": 1799999990}"""u8.ToArray();
        HashSet<SignalFault> outcomes = [];
        for (var run = 0; run < 3000; run++)
        {
            byte[] bytes = [.. sound];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            using var payload = new Payload(bytes);
            outcomes.Add(Read(point, payload).Fault);
        }

        Assert.Superset(new HashSet<SignalFault> { SignalFault.BadPayload, SignalFault.BadQuality, SignalFault.BadTimestamp }, outcomes);
    }

    private static MqttPoint Point(string keys) =>
        (MqttPoint)WiringText.Read($"devices: {{d: {{mqtt: broker}}}}\nsignals: {{s: {{device: d, topic: t, {keys} }}}}").Signals[0].Point;

    private static TagValue Read(string keys, string text)
    {
        using var payload = new Payload(Encoding.UTF8.GetBytes(text.Replace('\'', '"')));
        return Read(Point(keys), payload);
    }

    private static TagValue Read(MqttPoint point, Payload payload) =>
        TagValue.Read(point, payload, TagMembers.In(payload, point, partial: false).Last(), Now);
}
