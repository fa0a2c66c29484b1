using System.Text.Json.Nodes;
using EdgeRisk.Model.Signals;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>Signals from Mosquitto.</summary>
public sealed class MqttInputTests : IDisposable
{
    private readonly Mosquitto _broker = new("allow_anonymous true\nmax_queued_messages 100000\nlog_type all");

    private string Address => $"mqtt: '127.0.0.1:{_broker.Port}'";

    public void Dispose() => _broker.Dispose();

    [NeedsFact("mosquitto", "mosquitto_pub")]
    public void Plain_and_json_values_are_read_and_a_retained_one_needs_a_fresh_timestamp()
    {
        _broker.Start();
        _broker.Publish("plain", "1", retain: true);
        _broker.Publish("old", Stamped(2, TimeSpan.FromHours(1)), retain: true);
        _broker.Publish("fresh", Stamped(3, TimeSpan.Zero), retain: true);

        using var rig = new FieldRig($$"""
            devices: {gateway: { {{Address}}, stale: 5m, timestamp: t} }
            signals:
              plain: {device: gateway, topic: plain}
              old: {device: gateway, topic: old, path: tag.v}
              fresh: {device: gateway, topic: fresh, path: tag.v, scale: 10}
            """);

        rig.Reads("fresh", 30);
        Assert.Equal((0, 0), (rig.History("plain").Length, rig.History("old").Length));
        _broker.Publish("plain", "4.5", retain: true);
        rig.Reads("plain", 4.5);
    }

    [NeedsFact("mosquitto", "mosquitto_pub")]
    public void The_online_topic_vouches_for_a_retained_value_only_while_sender_and_broker_are_there()
    {
        _broker.Start();
        _broker.Publish("up", "online", retain: true);
        _broker.Publish("bypass", "ON", retain: true);
        using var rig = Start("online: up, stale: 1s");
        rig.Reads("bypass", 1);
        rig.AwaitReadings("bypass", 6);

        _broker.Publish("up", "offline", retain: true);
        rig.Shows("bypass", SignalFault.TooOld);
        rig.Complains("gateway", "up says that the sender is offline");
        _broker.Publish("up", "online", retain: true);
        _broker.Publish("bypass", "OFF", retain: true);
        rig.Reads("bypass", 0);

        _broker.Signal("STOP");
        rig.Shows("bypass", SignalFault.TooOld);
        _broker.Signal("CONT");
        _broker.Publish("bypass", "ON", retain: true);
        rig.Reads("bypass", 1);

        _broker.Stop();
        rig.Shows("bypass", SignalFault.TooOld);
        rig.Complains("gateway", "refused");
        _broker.Start();
        _broker.Publish("bypass", "OFF", retain: true);
        rig.Reads("bypass", 0);
    }

    [NeedsFact("mosquitto", "mosquitto_pub")]
    public void A_value_that_was_sent_once_outlasts_a_reload_that_adds_another_device()
    {
        string Site(string more) => $$"""
            devices: {gateway: { {{Address}}, online: up, stale: 5m, poll: 50ms}{{more}} }
            signals: {bypass: {device: gateway, topic: bypass}, up: {device: gateway, topic: up} }
            """;
        _broker.Start();
        _broker.Publish("up", "true", retain: true);
        using var rig = new FieldRig(Site(""));
        rig.Reads("up", 1);
        _broker.Publish("bypass", "ON", retain: false);
        rig.Reads("bypass", 1);

        rig.Reload(Site($", other: {{ {Address} }}"));

        rig.AwaitReadings("bypass", 3);
        Assert.Equal(1, rig.Now("bypass").Value);
    }

    [NeedsFact("mosquitto", "mosquitto_pub")]
    public void A_message_past_the_size_limit_spoils_its_own_signal_and_no_other()
    {
        _broker.Start();
        _broker.Publish("up", "true", retain: true);
        _broker.Publish("bypass", "0" + new string(' ', 3_000_000) + "x", retain: true);
        _broker.Publish("level", "7", retain: true);

        using var rig = Start("online: up, stale: 1m");

        rig.Shows("bypass", SignalFault.BadPayload);
        rig.Reads("level", 7);
    }

    [NeedsFact("mosquitto", "mosquitto_pub")]
    public void A_flood_ends_on_its_last_value_and_does_not_become_a_flood_of_scans()
    {
        const int Messages = 15_000;
        _broker.Start();
        _broker.Publish("up", "true", retain: true);
        _broker.Publish("level", "0", retain: true);
        using var rig = Start("online: up, stale: 1m");
        rig.Reads("level", 0);

        using var flood = new ChildProcess("mosquitto_pub", [.. _broker.Address, "-t", "level", "-l"]);
        flood.Input.WriteLine(string.Join('\n', Enumerable.Range(1, Messages)));

        rig.Reads("level", Messages);
        Assert.InRange(rig.History("level").Length, 2, Messages - 1);
    }

    [NeedsFact("mosquitto", "mosquitto_pub")]
    public void Probe_shows_the_payload_says_why_a_value_does_not_count_and_publishes_nothing()
    {
        _broker.Start();
        _broker.Publish("level", "{\"v\": 7}\u001b[2J", retain: true);
        var site = _broker.Folder.Write("site.yaml", SmallSite.Unwired(site: Wiring("stale: 3s")));

        var outcome = ChildProcess.EdgeRisk("probe", site);

        Assert.Equal(1, outcome.Status);
        Assert.All(
            ["{\"v\": 7}\\u001b[2J", "it is retained", "no message with this value came"],
            words => Assert.Contains(words, outcome.Output));
        Assert.DoesNotContain("PUBLISH from edgerisk", _broker.Log);
    }

    [NeedsFact("mosquitto", "mosquitto_pub")]
    public void The_service_turns_red_on_a_message_and_loses_the_device_with_its_sender()
    {
        _broker.Start();
        _broker.Publish("up", "true", retain: true);
        _broker.Publish("bypass", "false", retain: true);
        _broker.Publish("level", "1", retain: true);
        using var service = new RunningService(SmallSite.Unwired("rules: [{when: bypass, lc: 0}]", Wiring("online: up, stale: 1m")));
        service.Until(status => Assert.Equal("healthy", status.Item("barriers", "b").Text("state")));

        _broker.Publish("bypass", "true");
        service.UntilZone("red");
        _broker.Publish("up", "false");

        service.Until(status => Assert.Equal(("lost", "stale"), (status.Item("devices", "gateway").Text("state"), Quality(status))));

        static string? Quality(JsonNode status) => status.Item("signals", "level").Text("quality");
    }

    private static string Stamped(int value, TimeSpan age) => $$"""{"tag": {"v": {{value}} }, "t": {{(DateTimeOffset.UtcNow - age).ToUnixTimeMilliseconds()}} }""";

    private FieldRig Start(string keys) => new(Wiring(keys));

    private string Wiring(string keys) => $$"""
        devices: {gateway: { {{Address}}, {{keys}} } }
        signals:
          bypass: {device: gateway, topic: bypass}
          level: {device: gateway, topic: level}
        """;
}
