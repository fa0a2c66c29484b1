using System.Buffers.Binary;

namespace EdgeRisk.Field.Modbus.Frames;

/// <summary>A unit, a PDU and a CRC.</summary>
internal sealed class RtuFrame : ISerialFraming
{
    private const int Overhead = 3;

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

    public int LengthOf(int pduLength) => pduLength + Overhead;

    public ReadOnlySpan<byte> Write(ModbusRequest request, Span<byte> buffer)
    {
        buffer[0] = request.Unit;
        var frame = buffer[..LengthOf(request.Write(buffer[1..]))];
        BinaryPrimitives.WriteUInt16LittleEndian(frame[^2..], Crc(frame[..^2]));
        return frame;
    }

    public int ReadReply(ModbusRequest request, ReadOnlySpan<byte> bytes, Span<byte> body)
    {
        var length = bytes is [_, var function, ..] && function == request.Function ? request.ReplyLength : ModbusRequest.ExceptionLength;
        if (LengthOf(length) > bytes.Length || !request.IsAnsweredBy(bytes.Slice(1, length)) || Crc(bytes[..LengthOf(length)]) != 0)
        {
            return 0;
        }

        bytes[..(1 + length)].CopyTo(body);
        return length;
    }
}
