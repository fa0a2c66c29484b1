using System.Buffers.Binary;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>A unit, a PDU and a CRC.</summary>
internal static class RtuFrame
{
    public const int Overhead = 3;
    public const int Longest = 256;

    public static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = 0xFFFF;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xA001;
            }
        }

        return (ushort)crc;
    }

    public static ReadOnlySpan<byte> Write(ModbusRequest request, Span<byte> buffer)
    {
        var frame = buffer[..(ModbusRequest.Size + Overhead)];
        frame[0] = request.Unit;
        request.Write(frame[1..]);
        BinaryPrimitives.WriteUInt16LittleEndian(frame[^2..], Crc(frame[..^2]));
        return frame;
    }

    /// <summary>
    /// The PDU that answers the request, wherever it lies among noise and other units' frames; empty when there is none.
    /// USB adapters and serial servers lose the gaps that mark a frame's ends, so the content must decide.
    /// </summary>
    public static ReadOnlySpan<byte> FindReply(ModbusRequest request, ReadOnlySpan<byte> received)
    {
        for (var rest = received; rest.Length >= ModbusRequest.ExceptionLength + Overhead; rest = rest[1..])
        {
            var length = Overhead + (rest[1] == request.Function ? request.ReplyLength : ModbusRequest.ExceptionLength);
            if (rest[0] == request.Unit && length <= rest.Length && request.IsAnsweredBy(rest[1..(length - 2)]) && Crc(rest[..length]) == 0)
            {
                return rest[1..(length - 2)];
            }
        }

        return default;
    }
}
