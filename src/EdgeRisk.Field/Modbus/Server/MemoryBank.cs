using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Server;

/// <summary>Four tables in memory, from address 0 up to a size, the same for every unit id.</summary>
internal sealed class MemoryBank(int size = 1000) : IWritableRegisterBank
{
    private readonly Dictionary<ModbusTable, ushort[]> _tables = Enum.GetValues<ModbusTable>().ToDictionary(table => table, _ => new ushort[size]);
    private readonly Lock _lock = new();

    public bool Coil(int address)
    {
        lock (_lock)
        {
            return _tables[ModbusTable.Coil][address] != 0;
        }
    }

    public void SetCoil(int address, bool on) => Set(ModbusTable.Coil, address, (ushort)(on ? 1 : 0));

    public void SetRegister(int address, ushort value) => Set(ModbusTable.HoldingRegister, address, value);

    /// <summary>Two holding registers, in the order ABCD.</summary>
    public void SetFloat(int address, float value)
    {
        var bits = BitConverter.SingleToUInt32Bits(value);
        Set(ModbusTable.HoldingRegister, address, (ushort)(bits >> 16), (ushort)bits);
    }

    public void Set(ModbusTable table, int address, params ReadOnlySpan<ushort> values)
    {
        lock (_lock)
        {
            values.CopyTo(_tables[table].AsSpan(address));
        }
    }

    public ModbusError Read(byte unit, ModbusTable table, int address, Span<ushort> values)
    {
        if (address + values.Length > size)
        {
            return ModbusError.IllegalAddress;
        }

        lock (_lock)
        {
            _tables[table].AsSpan(address, values.Length).CopyTo(values);
        }

        return ModbusError.None;
    }

    public ModbusError Write(byte unit, ModbusTable table, int address, ReadOnlySpan<ushort> values)
    {
        if (address + values.Length > size)
        {
            return ModbusError.IllegalAddress;
        }

        Set(table, address, values);
        return ModbusError.None;
    }
}
