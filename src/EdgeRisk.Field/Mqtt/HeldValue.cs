using EdgeRisk.Field.Mqtt.Payloads;

namespace EdgeRisk.Field.Mqtt;

/// <summary>The last that a sender said about one signal on this connection, and until when that is known to have been true.</summary>
internal sealed class HeldValue(TimeSpan stale)
{
    private bool _live;
    private bool _outOfOrder;
    private DateTimeOffset? _newest;
    private (TagValue Value, TimeSpan TrueAt)? _beforeOutage;

    // For a retained value that the sender has not published since an outage: when that began.
    private TimeSpan? _unconfirmedSince;

    /// <summary>What a partial message leaves as it is.</summary>
    public TagMembers Members { get; set; }

    public Extremes Unseen { get; } = new();

    public TagValue? Value { get; private set; }

    /// <summary>Null for a retained value that nothing has vouched for.</summary>
    public TimeSpan? TrueAt { get; private set; }

    public bool IsFresh(TimeSpan now) => now - TrueAt < stale;

    /// <summary>The broker's store has nothing newer than what came live.</summary>
    public bool Outranks(BrokerEvent.Message message) => message.Retained && _live;

    /// <summary>False when a newer sample is held.</summary>
    /// <param name="now">On the wall clock, for the value's timestamp.</param>
    public bool Take(TagValue value, bool retained, TimeSpan arrivedAt, DateTimeOffset now)
    {
        var age = now - value.Timestamp;
        var trueAt = age > TimeSpan.Zero ? arrivedAt - age : age is not null || !retained ? arrivedAt : null;

        // A time in our future only shows that our own clock was set back.
        if (value.Timestamp < _newest && _newest <= now + TagValue.ClockTolerance)
        {
            // It is late, or the sender's clock was set back and it is the truth. So what is held must age.
            _outOfOrder |= value with { Timestamp = Value?.Timestamp } != Value;
            return false;
        }

        // A sender may repeat a value with the time of its last change.
        var repeated = value.Timestamp is not null && value == Value;
        _outOfOrder &= age >= stale;
        _unconfirmedSince = retained ? _unconfirmedSince ?? OutageAfter(value) : null;
        (Value, _live, _newest) = (value, !retained, value.Timestamp ?? _newest);
        TrueAt = repeated && TrueAt > trueAt ? TrueAt : trueAt;
        return true;
    }

    /// <summary>A message without the value itself may spoil it or carry it on, but cannot bring it back after a gap.</summary>
    public bool Amend(TagValue value, bool retained, TimeSpan arrivedAt, DateTimeOffset now) =>
        IsFresh(arrivedAt) ? Take(value, retained, arrivedAt, now) : Replace(value);

    /// <summary>The value was retained while its sender was offline.</summary>
    public void Doubt(TimeSpan at) => _unconfirmedSince ??= at;

    /// <summary>The sender is online, and would have told of a change.</summary>
    public void Vouch(TimeSpan at)
    {
        var predatesLongOutage = at - _unconfirmedSince >= stale;
        if (Value is not null && !_outOfOrder && !predatesLongOutage && !(TrueAt > at))
        {
            (TrueAt, _unconfirmedSince) = (at, null);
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

    public void Forget()
    {
        _beforeOutage = Value is { } value && (TrueAt ?? _unconfirmedSince) is { } trueAt ? (value, trueAt) : _beforeOutage;
        (Value, TrueAt, Members, _live, _outOfOrder, _newest, _unconfirmedSince) = (null, null, default, false, false, null, null);
    }

    private bool Replace(TagValue value)
    {
        Value = value;
        return true;
    }

    private TimeSpan? OutageAfter(TagValue value) =>
        _beforeOutage is var (before, trueAt) && (value == before || value.Timestamp <= before.Timestamp) ? trueAt : null;
}
