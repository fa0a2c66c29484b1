namespace EdgeRisk.Model.Wiring;

/// <summary>A coil or a GPIO line itself, whichever device entry it is reached through.</summary>
internal readonly record struct Terminal(ModbusBus? Bus, int? UnitOrChip, int Address)
{
    public static Terminal Of(Link link, int address) => link.Kind switch
    {
        DeviceKind.Modbus => new(((ModbusLink)link).Bus, ((ModbusLink)link).UnitId, address),
        DeviceKind.Gpio => new(null, ((GpioLink)link).Chip, address),
        DeviceKind.Ads1115 or DeviceKind.Mcp3008 => throw new ArgumentException("This kind of device has no terminals.", nameof(link)),
    };
}
