using EdgeRisk.Field.Modbus.Channels;
using EdgeRisk.Field.Modbus.Frames;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>What a serial line has carried since the last request: its echo, noise, late replies, and perhaps the answer.</summary>
internal sealed class SerialReplies(IChannel channel, ISerialFraming framing)
{
    private readonly byte[] _buffer = new byte[4 * framing.LengthOf(Mbap.LongestPdu)];
    private readonly byte[] _body = new byte[1 + Mbap.LongestPdu];
    private int _filled;

    public ReadOnlySpan<byte> Received => _buffer.AsSpan(0, _filled);

    public void Clear() => _filled = 0;

    /// <summary>False when nothing came.</summary>
    public bool Receive(TimeSpan wait)
    {
        if (_filled == _buffer.Length)
        {
            _filled /= 2;
            _buffer.AsSpan(_filled).CopyTo(_buffer);
        }

        var count = channel.Receive(_buffer.AsSpan(_filled), wait);
        _filled += count;
        return count > 0;
    }

    /// <summary>The first frame from the request's unit that fits it. Its PDU lasts until the next search.</summary>
    /// <param name="from">Where in <see cref="Received"/> to begin.</param>
    public bool TryFind(ModbusRequest request, int from, out Range frame, out ReadOnlySpan<byte> pdu)
    {
        for (var start = from; start < _filled; start++)
        {
            if (framing.ReadReply(request, Received[start..], _body) is > 0 and var length && _body[0] == request.Unit)
            {
                frame = start..(start + framing.LengthOf(length));
                pdu = _body.AsSpan(1, length);
                return true;
            }
        }

        frame = default;
        pdu = default;
        return false;
    }

    /// <summary>Whether the request's unit has said, before or after any data, that it needs more time.</summary>
    public bool HoldsAcknowledge(ModbusRequest request)
    {
        for (var from = 0; TryFind(request, from, out var frame, out var pdu); from = frame.End.Value)
        {
            if (new ModbusReply(pdu).Error == ModbusError.Acknowledge)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Another unit whose frame would have fitted the request.</summary>
    public byte? Stranger(ModbusRequest request)
    {
        for (var start = 0; start < _filled; start++)
        {
            if (framing.ReadReply(request, Received[start..], _body) > 0 && _body[0] != request.Unit)
            {
                return _body[0];
            }
        }

        return null;
    }
}
