using System.Text;
using EdgeRisk.Field.Mqtt;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

/// <summary>When a value from MQTT counts. Times are in seconds, and stale is 10.</summary>
public sealed class SenderTests
{
    private Sender _sender = null!;

    [Fact]
    public void A_live_value_ages_though_the_broker_is_there()
    {
        Start("");
        Send("tag", "{'v': 1}", at: 0);
        _sender.CaughtUp(Seconds(9));

        Assert.Equal((1, null), (Counts(at: 9), Counts(at: 10)));
    }

    [Fact]
    public void A_timestamp_gives_the_age_also_of_a_live_value_that_is_repeated()
    {
        Start("timestamp: t");
        Send("tag", "{'v': 1, 't': 95}", at: 100, retained: true);
        Send("tag", "{'v': 1, 't': 95}", at: 104);

        Assert.Equal((1, null), (Counts(at: 104), Counts(at: 105)));
    }

    [Theory]
    [InlineData("heartbeat: beat", "")]
    [InlineData("", "heartbeat: {signal: counter, within: 5s}")]
    public void A_heartbeat_carries_a_live_value_on_but_not_a_retained_one_and_not_across_a_gap(string device, string signal)
    {
        Start(device, signal);
        Send("tag", "{'v': 1}", at: 0, retained: true);
        Send("beat", "1", at: 1);
        Assert.Null(Counts(at: 1));

        Send("tag", "{'v': 2}", at: 2);
        Send("beat", "2", at: 11);
        Send("beat", "3", at: 20);
        Assert.Equal(2, Counts(at: 29));

        Send("beat", "4", at: 29, retained: true);
        Send("beat", "5", at: 31);
        Assert.Null(Counts(at: 31));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_value_from_before_an_outage_is_not_vouched_for_again(bool brokerLost)
    {
        Start("online: {topic: up, path: state, good: [running]}");
        Send("up", "{'state': 'running'}", at: 0, retained: true);
        Send("tag", "{'v': 1}", at: 0);
        _sender.CaughtUp(Seconds(100));
        Assert.Equal(1, Counts(at: 105));

        if (brokerLost)
        {
            _sender.Lost();
        }
        else
        {
            Send("up", "{'state': 'stopped'}", at: 101);
        }

        Send("up", "{'state': 'running'}", at: 102);
        Assert.Null(Counts(at: 102));
    }

    [Fact]
    public void With_a_heartbeat_too_a_retained_online_is_not_enough()
    {
        Start("online: up, heartbeat: beat");
        Send("up", "true", at: 0, retained: true);
        Send("tag", "{'v': 1}", at: 0, retained: true);
        _sender.CaughtUp(Seconds(1));
        Assert.Null(Counts(at: 1));

        Send("beat", "", at: 2);

        Assert.Equal(1, Counts(at: 2));
    }

    [Fact]
    public void History_that_an_online_sender_replays_does_not_pass_for_the_present()
    {
        Start("online: up, timestamp: t");
        Send("up", "true", at: 1000);
        Send("tag", "{'v': 80, 't': 500}", at: 1000, retained: true);
        Assert.Equal(80, Counts(at: 1000));

        Send("tag", "{'v': 0, 't': 100}", at: 1001);
        Send("tag", "{'v': 0, 't': 200}", at: 1001);
        _sender.CaughtUp(Seconds(1002));

        Assert.Equal((80, null), (Counts(at: 1002), Counts(at: 1010)));
    }

    [Theory]
    [InlineData("partial: true", 1.0)]
    [InlineData("", double.NaN)]
    public void A_member_that_is_left_out_keeps_its_value_only_where_the_site_says_so(string device, double value)
    {
        Start(device);
        Send("tag", "{'v': 1}", at: 0);
        Send("tag", "{'w': 2}", at: 1);

        Assert.Equal(value, Counts(at: 2));
    }

    [Theory]
    [InlineData("{'q': 'bad'}", double.NaN)]
    [InlineData("{'gd': null}", double.NaN)]
    [InlineData("{'gd': {'v': 5}}", 5.0)]
    public void A_partial_message_changes_value_and_quality_each_on_its_own(string message, double value)
    {
        Start("partial: true, quality: q", path: "gd.v");
        Send("tag", "{'gd': {'v': 0}, 'q': 'good'}", at: 0);
        Send("tag", message, at: 1);

        Assert.Equal(value, Counts(at: 2));
    }

    [Fact]
    public void An_older_sample_neither_replaces_a_newer_one_nor_leaves_it_good_for_ever()
    {
        Start("online: up, timestamp: t");
        Send("up", "true", at: 100);
        Send("tag", "{'v': 80, 't': 100}", at: 100);
        Send("tag", "{'v': 0, 't': 98}", at: 101);
        _sender.CaughtUp(Seconds(109));

        Assert.Equal((80, null), (Counts(at: 109), Counts(at: 110)));
    }

    [Theory]
    [InlineData(3, 1.0)]
    [InlineData(30, null)]
    public void A_retained_value_counts_again_only_after_a_short_outage(int backAt, double? value)
    {
        Start("online: up");
        Send("up", "true", at: 0);
        Send("tag", "{'v': 1}", at: 0);
        Send("up", "false", at: 1);
        Send("up", "true", at: backAt);
        Send("tag", "{'v': 1}", at: backAt, retained: true);
        Assert.Equal(value, Counts(at: backAt));

        Send("tag", "{'v': 1}", at: 40);
        Assert.Equal(1, Counts(at: 40));
    }

    [Fact]
    public void The_extremes_of_a_batch_wait_for_the_scan_in_order()
    {
        Start("", path: "[id=a].v");
        Send("tag", "[{'id': 'a', 'v': 0}, {'id': 'a', 'v': 80}, {'id': 'a', 'v': 90}, {'id': 'a', 'v': 0}]", at: 0);
        var unseen = _sender.Values[0].Unseen;

        Assert.Equal((0, 90, true, 0), (unseen.TakeNext()?.Value.Raw, unseen.TakeNext()?.Value.Raw, unseen.IsEmpty, Counts(at: 0)));
    }

    private static TimeSpan Seconds(int count) => TimeSpan.FromSeconds(count);

    private void Start(string device, string signal = "", string path = "v")
    {
        var wiring = WiringText.Read($$"""
            devices: {d: {mqtt: broker, {{device}} } }
            signals:
              s: {device: d, topic: tag, path: "{{path}}", {{signal}} }
              counter: {device: d, topic: beat}
            """);
        _sender = new Sender((MqttLink)wiring.Devices[0].Link, [.. wiring.Signals.Select(one => (MqttPoint)one.Point)], wiring.Devices[0].Stale);
    }

    private void Send(string topic, string text, int at, bool retained = false) => _sender.Take(
        new BrokerEvent.Message(topic, Encoding.UTF8.GetBytes(text.Replace('\'', '"')), retained, Seconds(at)), DateTimeOffset.FromUnixTimeSeconds(at));

    private double? Counts(int at) => _sender.Values[0].IsFresh(Seconds(at)) ? _sender.Values[0].Value!.Value.Raw : null;
}
