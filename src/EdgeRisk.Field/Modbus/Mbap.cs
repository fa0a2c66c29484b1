using System.Buffers.Binary;

namespace EdgeRisk.Field.Modbus;

/// <summary>The header of a Modbus TCP frame: transaction, protocol 0, length and unit.</summary>
internal readonly record struct Mbap(ushort Transaction, byte Unit, int PduLength)
{
    public const int Size = 7;
    public const int LongestPdu = 253;
    public const int LongestFrame = Size + LongestPdu;

    /// <summary>Null when these bytes are not Modbus TCP, after which the stream cannot be trusted.</summary>
    public static Mbap? Read(ReadOnlySpan<byte> frame)
    {
        var pduLength = BinaryPrimitives.ReadUInt16BigEndian(frame[4..]) - 1;
        return BinaryPrimitives.ReadUInt16BigEndian(frame[2..]) == 0 && pduLength is >= 1 and <= LongestPdu
            ? new Mbap(BinaryPrimitives.ReadUInt16BigEndian(frame), frame[6], pduLength)
            : null;
    }

    public void Write(Span<byte> frame)
    {
        BinaryPrimitives.WriteUInt16BigEndian(frame, Transaction);
        BinaryPrimitives.WriteUInt16BigEndian(frame[2..], 0);
        BinaryPrimitives.WriteUInt16BigEndian(frame[4..], (ushort)(PduLength + 1));
        frame[6] = Unit;
    }
}
