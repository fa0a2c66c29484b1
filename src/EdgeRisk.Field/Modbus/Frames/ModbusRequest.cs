using System.Buffers.Binary;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Frames;

/// <summary>A read, the write of one coil or register, or a ping: all that EdgeRisk ever asks of a device.</summary>
/// <param name="Value">How many addresses to read, or what to write.</param>
/// <param name="Keep">The bits that a masked write leaves alone.</param>
internal readonly record struct ModbusRequest(byte Unit, byte Function, ushort Address, ushort Value, ushort Keep = 0)
{
    public const int Longest = 8;
    public const int ExceptionLength = 2;

    /// <summary>The function, an address, and a quantity or value.</summary>
    public const int Head = 5;

    public const int MaskedWriteLength = 7;

    private const byte Diagnostics = 8;
    private const ushort CoilOn = 0xFF00;

    public bool IsRead => Function <= (byte)ModbusTable.InputRegister;

    public bool IsWrite => !IsRead && Function != Diagnostics;

    /// <summary>The length of the PDU that grants it.</summary>
    public int ReplyLength => IsRead ? 2 + (Table.HoldsBits() ? (Value + 7) / 8 : 2 * Value)
        : Function == (byte)WriteFunction.MaskedRegister ? MaskedWriteLength
        : Head;

    /// <summary>A read of the same unit whose own bytes cannot pass for its answer, since they hold the wrong byte count.</summary>
    public ModbusRequest EchoCheck
    {
        get
        {
            var read = Read(Unit, Table, Address, 1);
            return Address >> 8 == read.ReplyLength - 2 ? read with { Address = 0 } : read;
        }
    }

    private ModbusTable Table => IsRead ? (ModbusTable)Function
        : (WriteFunction)Function is WriteFunction.Coil or WriteFunction.Coils ? ModbusTable.Coil
        : ModbusTable.HoldingRegister;

    public static ModbusRequest Read(byte unit, ModbusTable table, int address, int count) => new(unit, (byte)table, (ushort)address, (ushort)count);

    /// <summary>"Return query data", which changes nothing and whose answer cannot pass for that of a read.</summary>
    public static ModbusRequest Ping(byte unit) => new(unit, Diagnostics, 0, 0);

    /// <param name="register">What the register holds now, where a bit is written without a mask.</param>
    public static ModbusRequest Set(byte unit, Output output, bool energised, ushort register = 0)
    {
        var request = new ModbusRequest(unit, (byte)output.Function, (ushort)output.Address, 0);
        if (output.Table == ModbusTable.Coil)
        {
            return request with { Value = energised ? CoilOn : default };
        }

        if (output.Bit is not { } bit)
        {
            return request with { Value = energised ? output.OnValue : output.OffValue };
        }

        var (own, others) = ((ushort)(energised ? 1 << bit : 0), (ushort)~(1 << bit));
        return output.Function == WriteFunction.MaskedRegister
            ? request with { Value = own, Keep = others }
            : request with { Value = (ushort)((register & others) | own) };
    }

    /// <summary>Gives the PDU's length.</summary>
    public int Write(Span<byte> pdu)
    {
        pdu[0] = Function;
        BinaryPrimitives.WriteUInt16BigEndian(pdu[1..], Address);
        var (high, low) = ((byte)(Value >> 8), (byte)Value);
        ReadOnlySpan<byte> rest = (WriteFunction)Function switch
        {
            WriteFunction.Coils => [0, 1, 1, (byte)(Value == CoilOn ? 1 : 0)],
            WriteFunction.Registers => [0, 1, 2, high, low],
            WriteFunction.MaskedRegister => [(byte)(Keep >> 8), (byte)Keep, high, low],
            _ => [high, low],
        };
        rest.CopyTo(pdu[3..]);
        return 3 + rest.Length;
    }

    public bool IsAnsweredBy(ReadOnlySpan<byte> pdu)
    {
        if (pdu.Length == ExceptionLength)
        {
            return pdu[0] == (Function | ModbusErrors.Flag) && pdu[1] != 0;
        }

        if (pdu.Length != ReplyLength || pdu[0] != Function)
        {
            return false;
        }

        // All but a read are granted by repeating their start.
        Span<byte> own = stackalloc byte[Longest];
        Write(own);
        return IsRead ? pdu[1] == ReplyLength - 2 : own.StartsWith(pdu);
    }
}
