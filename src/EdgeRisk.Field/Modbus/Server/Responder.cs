using System.Buffers.Binary;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Server;

/// <summary>Turns a request's PDU into its reply, with the checks in the specification's order: function, quantity, address.</summary>
internal static class Responder
{
    private const byte WriteCoil = 5;
    private const byte WriteRegister = 6;
    private const byte WriteCoils = 15;
    private const byte WriteRegisters = 16;
    private const int MostCoilsWritten = 1968;
    private const int MostRegistersWritten = 123;
    private const int Addresses = ushort.MaxValue + 1;

    // The function, an address, and a quantity or value.
    private const int Head = 5;

    /// <summary>Gives the reply's length.</summary>
    public static int Answer(IRegisterBank bank, byte unit, ReadOnlySpan<byte> request, Span<byte> reply)
    {
        var length = Head;
        var error = (request[0], bank) switch
        {
            ( >= 1 and <= 4, _) => Read(bank, unit, request, reply, out length),
            (WriteCoil or WriteRegister, IWritableRegisterBank writable) => WriteOne(writable, unit, request),
            (WriteCoils or WriteRegisters, IWritableRegisterBank writable) => WriteMany(writable, unit, request),
            _ => ModbusError.IllegalFunction,
        };
        if (error != ModbusError.None)
        {
            (reply[0], reply[1]) = ((byte)(request[0] | ModbusErrors.Flag), (byte)error);
            return 2;
        }

        request[..(request[0] < WriteCoil ? 1 : Head)].CopyTo(reply);
        return length;
    }

    private static ModbusError Read(IRegisterBank bank, byte unit, ReadOnlySpan<byte> request, Span<byte> reply, out int length)
    {
        length = 0;
        var table = (ModbusTable)request[0];
        var count = request.Length == Head ? Word(request, 3) : 0;
        if (count < 1 || count > table.LongestRead())
        {
            return ModbusError.IllegalValue;
        }

        var address = Word(request, 1);
        Span<ushort> values = stackalloc ushort[count];
        var error = address + count > Addresses ? ModbusError.IllegalAddress : bank.Read(unit, table, address, values);
        var data = reply.Slice(2, Bytes(table, count));
        data.Clear();
        for (var i = 0; i < count; i++)
        {
            if (table.HoldsBits())
            {
                data[i / 8] |= (byte)((values[i] == 0 ? 0 : 1) << (i % 8));
            }
            else
            {
                BinaryPrimitives.WriteUInt16BigEndian(data[(2 * i)..], values[i]);
            }
        }

        reply[1] = (byte)data.Length;
        length = 2 + data.Length;
        return error;
    }

    private static ModbusError WriteOne(IWritableRegisterBank bank, byte unit, ReadOnlySpan<byte> request) =>
        request.Length != Head ? ModbusError.IllegalValue : (request[0], Word(request, 3)) switch
        {
            (WriteRegister, var value) => bank.Write(unit, ModbusTable.HoldingRegister, Word(request, 1), [value]),
            (_, 0xFF00) => bank.Write(unit, ModbusTable.Coil, Word(request, 1), [1]),
            (_, 0) => bank.Write(unit, ModbusTable.Coil, Word(request, 1), [0]),
            _ => ModbusError.IllegalValue,
        };

    private static ModbusError WriteMany(IWritableRegisterBank bank, byte unit, ReadOnlySpan<byte> request)
    {
        var (table, most) = request[0] == WriteCoils ? (ModbusTable.Coil, MostCoilsWritten) : (ModbusTable.HoldingRegister, MostRegistersWritten);
        var count = request.Length > Head ? Word(request, 3) : 0;
        if (count < 1 || count > most || request[Head] != Bytes(table, count) || request.Length != Head + 1 + request[Head])
        {
            return ModbusError.IllegalValue;
        }

        var data = request[(Head + 1)..];
        Span<ushort> values = stackalloc ushort[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = table.HoldsBits() ? (ushort)((data[i / 8] >> (i % 8)) & 1) : Word(data, 2 * i);
        }

        return Word(request, 1) + count > Addresses ? ModbusError.IllegalAddress : bank.Write(unit, table, Word(request, 1), values);
    }

    private static int Bytes(ModbusTable table, int count) => table.HoldsBits() ? (count + 7) / 8 : 2 * count;

    private static ushort Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);
}
