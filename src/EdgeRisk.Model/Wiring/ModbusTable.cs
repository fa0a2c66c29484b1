namespace EdgeRisk.Model.Wiring;

/// <summary>The four address spaces of a unit. Each value is the function code that reads it.</summary>
internal enum ModbusTable : byte
{
    Coil = 1,
    DiscreteInput = 2,
    HoldingRegister = 3,
    InputRegister = 4,
}

internal static class ModbusTables
{
    public static bool HoldsBits(this ModbusTable table) => table is ModbusTable.Coil or ModbusTable.DiscreteInput;

    /// <summary>The most addresses that the specification allows in one read.</summary>
    public static int LongestRead(this ModbusTable table) => table.HoldsBits() ? ModbusLink.MostBits : ModbusLink.MostRegisters;
}
