namespace EdgeRisk.Model.Wiring;

/// <summary>Switch over it without a discard arm: the compiler then points at each place that a new kind needs.</summary>
internal enum DeviceKind
{
    Modbus,
    Gpio,
    Ads1115,
    Mcp3008,
    Mqtt,
}
