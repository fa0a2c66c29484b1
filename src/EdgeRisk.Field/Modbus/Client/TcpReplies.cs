using EdgeRisk.Field.Modbus.Channels;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>
/// Cuts what a Modbus TCP device sends into frames. Some devices count one byte too many or too few in the header, and
/// some add a spare byte, so the PDU's own length decides wherever the two differ by one.
/// </summary>
internal sealed class TcpReplies(ModbusBus bus, IChannel channel)
{
    private static readonly TimeSpan WaitForMore = TimeSpan.FromMilliseconds(5);

    private readonly byte[] _buffer = new byte[2 * Mbap.LongestFrame];
    private readonly byte[] _pdu = new byte[Mbap.LongestPdu + 1];
    private int _filled;
    private bool _spareByteMayFollow;

    public ReadOnlySpan<byte> Received => _buffer.AsSpan(0, _filled);

    /// <summary>Part of a frame has come.</summary>
    public bool IsInMidFrame => _filled > (_spareByteMayFollow ? 1 : 0);

    public void Receive(TimeSpan wait)
    {
        _filled += _filled < _buffer.Length ? channel.Receive(_buffer.AsSpan(_filled), wait) : 0;
        SkipSpareByte();
    }

    public void Drop(int count)
    {
        Received[count..].CopyTo(_buffer);
        (_filled, _spareByteMayFollow) = (_filled - count, false);
    }

    public void Clear() => Drop(_filled);

    /// <param name="alone">No other reply can be on its way, so a byte beyond the header's length can only be this one's.</param>
    /// <exception cref="LinkException">It is not Modbus TCP.</exception>
    public bool TryTake(bool alone, out Mbap header, out ReadOnlySpan<byte> pdu)
    {
        header = default;
        pdu = default;
        if (_filled < Mbap.Size)
        {
            return false;
        }

        header = Mbap.Read(Received)
            ?? throw new LinkException($"what {bus} sends is not Modbus TCP; check the port, and for a transparent serial server use modbus-rtu-over-tcp");
        var body = Received[Mbap.Size..];
        var surplus = header.PduLength - (OwnLength(body) ?? header.PduLength);
        var length = surplus == 1 || (surplus == -1 && alone) ? header.PduLength - surplus : header.PduLength;
        if (body.Length < length)
        {
            return false;
        }

        body[..length].CopyTo(_pdu);
        Drop(Mbap.Size + length);
        _spareByteMayFollow = surplus == 1;
        SkipSpareByte();

        // If more follows a byte that the header did not count, that byte began another frame and this one is cut short.
        pdu = _pdu.AsSpan(0, length > header.PduLength && MoreFollows() ? header.PduLength : length);
        return true;
    }

    private static int? OwnLength(ReadOnlySpan<byte> pdu) => pdu switch
    {
        [>= ModbusErrors.Flag, ..] => ModbusRequest.ExceptionLength,
        [<= (byte)ModbusTable.InputRegister, var count, ..] => 2 + count,
        [(byte)WriteFunction.MaskedRegister, ..] => ModbusRequest.MaskedWriteLength,
        [> (byte)ModbusTable.InputRegister, ..] => ModbusRequest.Head,
        _ => null,
    };

    // A header that is read one byte early has a length of 0, so this never drops a byte of a frame.
    private void SkipSpareByte()
    {
        if (_spareByteMayFollow && _filled >= Mbap.Size)
        {
            Drop(Mbap.Read(Received) is null ? 1 : 0);
        }
    }

    private bool MoreFollows()
    {
        try
        {
            Receive(WaitForMore);
        }
        catch (ChannelLostException)
        {
            // The device hangs up after each reply. The next request finds that out again.
        }

        return _filled > 0;
    }
}
