using System.Buffers.Binary;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus;

internal static class RegisterValue
{
    /// <param name="words">The value's registers as they came over the wire.</param>
    public static double Decode(ModbusPoint point, ReadOnlySpan<byte> words)
    {
        var swapWords = point.Order is ByteOrder.Cdab or ByteOrder.Dcba;
        var swapBytes = point.Order is ByteOrder.Badc or ByteOrder.Dcba;
        ulong bits = 0;
        for (var i = 0; i < point.Width; i++)
        {
            var word = BinaryPrimitives.ReadUInt16BigEndian(words[(2 * (swapWords ? point.Width - 1 - i : i))..]);
            bits = (bits << 16) | (swapBytes ? BinaryPrimitives.ReverseEndianness(word) : word);
        }

        return point.Bit is { } bit ? (bits >> bit) & 1 : point.Type switch
        {
            RegisterType.Int16 => (short)bits,
            RegisterType.Int32 => (int)bits,
            RegisterType.Float32 => AsWritten(BitConverter.UInt32BitsToSingle((uint)bits)),
            RegisterType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            _ => (double)bits,
        };
    }

    // A PLC's 7.2 widens to 7.19999981, which a rule would find below 7.2. The shortest decimal is what the PLC meant.
    private static double AsWritten(float value)
    {
        Span<char> text = stackalloc char[32];
        return float.IsFinite(value) && value.TryFormat(text, out var length) ? double.Parse(text[..length]) : value;
    }
}
