using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Server;

/// <summary>What a <see cref="ModbusServer"/> serves. Calls come from several threads. A bit is a value of 0 or 1.</summary>
internal interface IRegisterBank
{
    /// <summary>Fills all of <paramref name="values"/> from one moment, or says why not.</summary>
    ModbusError Read(byte unit, ModbusTable table, int address, Span<ushort> values);
}

/// <summary>A bank that clients may also write to. To any other, writes are illegal functions.</summary>
internal interface IWritableRegisterBank : IRegisterBank
{
    ModbusError Write(byte unit, ModbusTable table, int address, ReadOnlySpan<ushort> values);
}
