namespace EdgeRisk.Field.Mqtt;

/// <summary>What a <see cref="Subscription"/> tells its poller, in the order in which it happened.</summary>
internal abstract record BrokerEvent
{
    /// <param name="Payload">Null when it was too long.</param>
    /// <param name="Retained">It comes from the broker's store, and may be of any age.</param>
    public sealed record Message(string Topic, byte[]? Payload, bool Retained, TimeSpan At) : BrokerEvent;

    /// <summary>The broker answered a ping, so all that it had for us at that time has come.</summary>
    public sealed record CaughtUp(TimeSpan At) : BrokerEvent;

    public sealed record Refused(string Topic) : BrokerEvent;

    public sealed record Lost(string Problem) : BrokerEvent;
}
