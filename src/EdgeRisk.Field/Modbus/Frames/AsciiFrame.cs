using System.Buffers;

namespace EdgeRisk.Field.Modbus.Frames;

/// <summary>A colon, then a unit, a PDU and an LRC in hexadecimal, then CR LF.</summary>
internal sealed class AsciiFrame : ISerialFraming
{
    private static ReadOnlySpan<byte> End => "\r\n"u8;

    public static byte Lrc(ReadOnlySpan<byte> bytes)
    {
        var sum = 0;
        foreach (var next in bytes)
        {
            sum += next;
        }

        return (byte)-sum;
    }

    public int LengthOf(int pduLength) => 1 + (2 * (pduLength + 2)) + End.Length;

    public ReadOnlySpan<byte> Write(ModbusRequest request, Span<byte> buffer)
    {
        Span<byte> body = stackalloc byte[ModbusRequest.Longest + 2];
        body[0] = request.Unit;
        body = body[..(request.Write(body[1..]) + 2)];
        body[^1] = Lrc(body[..^1]);

        buffer[0] = (byte)':';
        Convert.TryToHexString(body, buffer[1..], out var digits);
        End.CopyTo(buffer[(1 + digits)..]);
        return buffer[..(1 + digits + End.Length)];
    }

    // An LRC catches far less than a CRC, so nothing else about the frame may be out of place.
    public int ReadReply(ModbusRequest request, ReadOnlySpan<byte> bytes, Span<byte> body)
    {
        if (bytes is not [(byte)':', ..] || bytes.IndexOf(End) is not (> 0 and var end))
        {
            return 0;
        }

        Span<byte> decoded = stackalloc byte[Mbap.LongestPdu + 2];
        if (Convert.FromHexString(bytes[1..end], decoded, out _, out var count) != OperationStatus.Done || count < 2)
        {
            return 0;
        }

        decoded = decoded[..count];
        if (Lrc(decoded) != 0 || !request.IsAnsweredBy(decoded[1..^1]))
        {
            return 0;
        }

        decoded[..^1].CopyTo(body);
        return count - 2;
    }
}
