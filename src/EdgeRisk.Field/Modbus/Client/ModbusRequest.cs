using System.Buffers.Binary;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>A read, or the write of one coil: all that EdgeRisk ever asks of a device.</summary>
/// <param name="Value">How many addresses to read, or the coil's new state.</param>
internal readonly record struct ModbusRequest(byte Unit, byte Function, ushort Address, ushort Value)
{
    public const int Size = 5;
    public const int ExceptionLength = 2;

    private const byte WriteSingleCoil = 5;

    public bool IsWrite => Function == WriteSingleCoil;

    /// <summary>The length of the PDU that grants it.</summary>
    public int ReplyLength => IsWrite ? Size : 2 + (((ModbusTable)Function).HoldsBits() ? (Value + 7) / 8 : 2 * Value);

    public static ModbusRequest Read(byte unit, ModbusTable table, int address, int count) => new(unit, (byte)table, (ushort)address, (ushort)count);

    public static ModbusRequest WriteCoil(byte unit, int address, bool on) => new(unit, WriteSingleCoil, (ushort)address, (ushort)(on ? 0xFF00 : 0));

    public void Write(Span<byte> pdu)
    {
        pdu[0] = Function;
        BinaryPrimitives.WriteUInt16BigEndian(pdu[1..], Address);
        BinaryPrimitives.WriteUInt16BigEndian(pdu[3..], Value);
    }

    public bool IsAnsweredBy(ReadOnlySpan<byte> pdu)
    {
        if (pdu.Length == ExceptionLength)
        {
            return pdu[0] == (Function | ModbusErrors.Flag) && pdu[1] != 0;
        }

        return pdu.Length == ReplyLength && pdu[0] == Function && (IsWrite
            ? BinaryPrimitives.ReadUInt16BigEndian(pdu[1..]) == Address && BinaryPrimitives.ReadUInt16BigEndian(pdu[3..]) == Value
            : pdu[1] == ReplyLength - 2);
    }
}
