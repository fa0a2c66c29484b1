namespace EdgeRisk.Model.Wiring;

/// <summary>A coil, a register, one of its bits or a GPIO line itself, whichever device entry it is reached through.</summary>
internal readonly record struct Terminal(ModbusBus? Bus, int? UnitOrChip, int Address)
{
    public ModbusTable Table { get; init; } = ModbusTable.Coil;

    public int? Bit { get; init; }

    public static Terminal Of(Link link, Output output) => Of(link, output.Address) with { Table = output.Table, Bit = output.Bit };

    public static Terminal Of(Link link, int address) => link.Kind switch
    {
        DeviceKind.Modbus => new(((ModbusLink)link).Bus, ((ModbusLink)link).UnitId, address),
        DeviceKind.Gpio => new(null, ((GpioLink)link).Chip, address),
        DeviceKind.Ads1115 or DeviceKind.Mcp3008 or DeviceKind.Mqtt =>
            throw new ArgumentException("This kind of device has no terminals.", nameof(link)),
    };
}
