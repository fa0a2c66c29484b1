namespace EdgeRisk.Model.Wiring;

/// <summary>How a device is reached.</summary>
internal abstract record Link(DeviceKind Kind);

/// <param name="Pause">Silence on the bus before each request to this unit.</param>
/// <param name="BlockSize">The most registers or bits in one merged read.</param>
/// <param name="BlockGap">The most unused addresses that a merged read may bridge.</param>
internal sealed record ModbusLink(
    ModbusBus Bus, byte UnitId, TimeSpan Timeout, TimeSpan Pause = default, int BlockSize = ModbusLink.MostBits, int BlockGap = 0)
    : Link(DeviceKind.Modbus)
{
    public const int MostBits = 2000;
    public const int MostRegisters = 125;

    /// <summary>Silence after connecting, where that must be longer than <see cref="Pause"/>.</summary>
    public TimeSpan ConnectPause { get; init; }
}

/// <param name="Chip">N of /dev/gpiochipN, or null for the chip of the board's header.</param>
/// <param name="Libgpiod">The library's major version, or null for the one installed.</param>
internal sealed record GpioLink(int? Chip, int? Libgpiod = null) : Link(DeviceKind.Gpio);

internal sealed record Ads1115Link(int I2cBus, int Address) : Link(DeviceKind.Ads1115)
{
    public const double WidestRangeVolts = 6.144;
}

internal sealed record Mcp3008Link(int SpiBus, int ChipSelect, double ReferenceVolts) : Link(DeviceKind.Mcp3008);
