namespace EdgeRisk.Model.Wiring;

/// <summary>A coil or a GPIO line itself, whichever device entry it is reached through.</summary>
internal readonly record struct Terminal(ModbusBus? Bus, int? UnitOrChip, int Address)
{
    public static Terminal Of(Link link, int address) =>
        link is ModbusLink modbus ? new(modbus.Bus, modbus.UnitId, address) : new(null, ((GpioLink)link).Chip, address);
}
