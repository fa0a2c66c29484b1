namespace EdgeRisk.Model.Wiring;

/// <summary>Something that is polled: a Modbus unit, a GPIO chip, an ADC, or a sender behind an MQTT broker.</summary>
/// <param name="Stale">The age at which its readings stop counting.</param>
internal sealed record Device(string Id, string? Name, TimeSpan Poll, TimeSpan Stale, Link Link)
{
    /// <summary>What the operator should do when it is behind an alarm.</summary>
    public string? Action { get; init; }

    /// <summary>Equal for the devices that share a poller.</summary>
    public object Bus => (Link as ModbusLink)?.Bus ?? (object)Id;
}
