using System.Buffers.Binary;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus;

/// <summary>Makes a number of a value's registers, as they came over the wire.</summary>
internal static class RegisterValue
{
    public static double Decode(ModbusPoint point, ReadOnlySpan<byte> words) =>
        point.Bit is { } bit ? (Bits(point, words) >> bit) & 1 : Whole(point, words);

    /// <summary>The whole value, also where the point is one bit of it.</summary>
    public static double Whole(ModbusPoint point, ReadOnlySpan<byte> words) => point.Type.ValueOf(Bits(point, words));

    private static ulong Bits(ModbusPoint point, ReadOnlySpan<byte> words)
    {
        var swapWords = point.Order is ByteOrder.Cdab or ByteOrder.Dcba;
        var swapBytes = point.Order is ByteOrder.Badc or ByteOrder.Dcba;
        ulong bits = 0;
        for (var i = 0; i < point.Width; i++)
        {
            var word = BinaryPrimitives.ReadUInt16BigEndian(words[(2 * (swapWords ? point.Width - 1 - i : i))..]);
            bits = (bits << 16) | (swapBytes ? BinaryPrimitives.ReverseEndianness(word) : word);
        }

        return bits;
    }
}
