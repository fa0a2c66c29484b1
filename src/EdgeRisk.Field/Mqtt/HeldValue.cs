using EdgeRisk.Field.Mqtt.Payloads;

namespace EdgeRisk.Field.Mqtt;

/// <summary>The last that a sender said about one signal on this connection, and until when that is known to have been true.</summary>
internal sealed class HeldValue(TimeSpan stale)
{
    private bool _live;
    private bool _outOfOrder;

    public TagValue? Value { get; private set; }

    /// <summary>Null for a retained value that nothing has vouched for.</summary>
    public TimeSpan? TrueAt { get; private set; }

    public bool IsFresh(TimeSpan now) => now - TrueAt < stale;

    /// <param name="now">On the wall clock, for the value's timestamp.</param>
    public void Take(TagValue value, bool retained, TimeSpan arrivedAt, DateTimeOffset now)
    {
        if (retained && _live)
        {
            return;
        }

        var age = now - value.Timestamp;
        var trueAt = age > TimeSpan.Zero ? arrivedAt - age : age is not null || !retained ? arrivedAt : null;

        // A sender may repeat a value with the time of its last change, and may replay what it stored during an outage.
        var repeated = value.Timestamp is not null && value == Value;
        _outOfOrder = age >= stale && (_outOfOrder || value.Timestamp < Value?.Timestamp);
        (Value, _live) = (value, !retained);
        TrueAt = repeated && TrueAt > trueAt ? TrueAt : trueAt;
    }

    /// <summary>The sender is online, and would have told of a change.</summary>
    public void Vouch(TimeSpan at)
    {
        if (Value is not null && !_outOfOrder && !(TrueAt > at))
        {
            TrueAt = at;
        }
    }

    /// <summary>A heartbeat only carries a value on. A change may have been missed before it, or in a gap.</summary>
    public void Prolong(TimeSpan at)
    {
        if (IsFresh(at))
        {
            Vouch(at);
        }
    }

    public void Forget() => (Value, TrueAt, _live, _outOfOrder) = (null, null, false, false);
}
