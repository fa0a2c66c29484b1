using EdgeRisk.Field.Mqtt.Connection;
using EdgeRisk.Field.Mqtt.Payloads;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Mqtt;

/// <summary>What is known of one sender on one connection: its signals' values, and what vouches for them. Time is passed in.</summary>
internal sealed class Sender
{
    private readonly MqttLink _link;
    private readonly MqttPoint[] _points;
    private readonly ILookup<string, int> _signalsOn;
    private readonly ILookup<string?, int> _prolongedBy;

    public Sender(MqttLink link, MqttPoint[] points, TimeSpan stale)
    {
        (_link, _points) = (link, points);
        _signalsOn = points.Index().ToLookup(point => point.Item.Topic, point => point.Index);
        _prolongedBy = points.Index().ToLookup(point => point.Item.Heartbeat, point => point.Index);
        Topics = [.. new[] { link.Online?.Topic, link.Heartbeat }.OfType<string>().Union(points.Select(point => point.Topic))];
        Values = Array.ConvertAll(points, _ => new HeldValue(stale));
    }

    /// <summary>The online topic first, so that a sender is known to be offline before its retained values come.</summary>
    public string[] Topics { get; }

    /// <summary>One for each signal.</summary>
    public HeldValue[] Values { get; }

    /// <summary>What the online topic says; null before it has spoken.</summary>
    public bool? Online { get; private set; }

    /// <summary>The last sign that the sender itself was there, other than its values.</summary>
    public TimeSpan? AliveAt { get; private set; }

    // With a heartbeat as well, both must hold: a retained "online" outlives a sender that died while its broker was down.
    private bool OnlineSuffices => Online == true && _link.Heartbeat is null;

    /// <param name="seen">Given each signal that the message is about, with the message's text.</param>
    public void Take(BrokerEvent.Message message, DateTimeOffset now, Action<int, string>? seen = null)
    {
        using var payload = message.Payload is null ? null : new Payload(message.Payload);
        if (_link.Online is var (topic, test) && topic == message.Topic)
        {
            TakeOnline(payload?.Passes(test) == true, message.At);
        }

        foreach (var signal in _signalsOn[message.Topic])
        {
            seen?.Invoke(signal, payload?.Excerpt ?? "");
            TakeValue(signal, message, payload, now);
        }

        if (!message.Retained)
        {
            TakeHeartbeat(message);
        }
    }

    public void CaughtUp(TimeSpan at)
    {
        if (OnlineSuffices)
        {
            VouchForAll(at);
        }
    }

    /// <summary>Changes are missed while there is no connection, so nothing from before can be vouched for again.</summary>
    public void Lost()
    {
        (Online, AliveAt) = (null, null);
        Array.ForEach(Values, value => value.Forget());
    }

    private void TakeOnline(bool online, TimeSpan at)
    {
        if (!online && Online != false)
        {
            Lost();
        }

        Online = online;
        CaughtUp(at);
    }

    private void TakeValue(int signal, BrokerEvent.Message message, Payload? payload, DateTimeOffset now)
    {
        var (point, held) = (_points[signal], Values[signal]);
        if (held.Outranks(message))
        {
            return;
        }

        if (payload is null)
        {
            var tooLong = TagValue.Unusable($"the message is longer than {InflowLimits.LongestMessage >> 10} kB");
            held.Take(tooLong, message.Retained, message.At, now);
            Taken(held, default, message);
            return;
        }

        var partial = _link.Partial && payload.HasMembers;
        foreach (var said in TagMembers.In(payload, point, partial))
        {
            var members = partial ? said.Over(held.Members) : said;
            if (partial && (said == default || members.Value is null))
            {
                held.Members = members;
                continue;
            }

            var value = TagValue.Read(point, payload, members, now);
            var amends = partial && said.Value is null;
            if (amends ? held.Amend(value, message.Retained, message.At, now) : held.Take(value, message.Retained, message.At, now))
            {
                Taken(held, members, message);
            }
        }
    }

    private void Taken(HeldValue held, TagMembers members, BrokerEvent.Message message)
    {
        held.Members = members;
        if (message.Retained && Online == false)
        {
            held.Doubt(message.At);
        }

        if (OnlineSuffices)
        {
            held.Vouch(message.At);
        }

        if (Online != false && held.IsFresh(message.At))
        {
            held.Unseen.Add(held.Value!.Value, held.TrueAt!.Value);
        }
    }

    private void TakeHeartbeat(BrokerEvent.Message message)
    {
        foreach (var signal in _prolongedBy[message.Topic])
        {
            Values[signal].Prolong(message.At);
        }

        if (message.Topic != _link.Heartbeat)
        {
            return;
        }

        AliveAt = message.At;
        Array.ForEach(Values, value => value.Prolong(message.At));
        if (Online == true)
        {
            VouchForAll(message.At);
        }
    }

    private void VouchForAll(TimeSpan at)
    {
        AliveAt = AliveAt > at ? AliveAt : at;
        Array.ForEach(Values, value => value.Vouch(at));
    }
}
