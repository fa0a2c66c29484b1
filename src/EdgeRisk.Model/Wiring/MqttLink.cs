using EdgeRisk.Model.Settings;

namespace EdgeRisk.Model.Wiring;

/// <summary>One sender behind a broker, such as a gateway that publishes a PLC's tags.</summary>
internal sealed record MqttLink(Broker Broker) : Link(DeviceKind.Mqtt)
{
    /// <summary>Where the sender, or its last will, says whether it is there.</summary>
    public (string Topic, PayloadTest Test)? Online { get; init; }

    /// <summary>A topic on which the sender keeps publishing, also while no value changes.</summary>
    public string? Heartbeat { get; init; }

    /// <summary>A message may leave out the members that have not changed.</summary>
    public bool Partial { get; init; }

    /// <summary>For the signals that name none of their own.</summary>
    public PayloadPath? Timestamp { get; init; }

    /// <inheritdoc cref="Timestamp"/>
    public PayloadTest? Quality { get; init; }
}

internal sealed record MqttPoint(string Topic, PayloadPath Path, PayloadType Type) : Point
{
    public PayloadPath? Timestamp { get; init; }

    public PayloadTest? Quality { get; init; }

    /// <summary>The topic of the counter that this signal names as its heartbeat.</summary>
    public string? Heartbeat { get; init; }

    public override bool IsBit => Type == PayloadType.Bit;

    public override string Where => $"{Topic} {Path.Text}".TrimEnd();
}

internal enum PayloadType
{
    /// <summary>A number, or true and false as 1 and 0.</summary>
    Any,
    Number,
    Bit,
}

/// <summary>Passes when a member of a payload is one of these words or numbers, in any letter case.</summary>
internal sealed record PayloadTest(PayloadPath Path, ValueList<string> Good)
{
    public bool Accepts(string? text) => text is not null && Good.Items.Contains(text, StringComparer.OrdinalIgnoreCase);
}
