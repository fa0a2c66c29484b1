using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Client;

internal sealed class ModbusRtuClient(ModbusBus bus, IChannel channel) : ModbusClient(bus, channel)
{
    // The specification's gap between frames above 19200 baud.
    private static readonly TimeSpan ShortestGap = TimeSpan.FromMilliseconds(1.75);

    // Longer than the 16 ms for which a USB adapter may hold bytes back.
    private static readonly TimeSpan QuietAfterNoise = TimeSpan.FromMilliseconds(20);

    private readonly byte[] _buffer = new byte[2 * RtuFrame.Longest];
    private readonly LateReplyGuard _guard = new();
    private TimeSpan _quietAt;

    private TimeSpan Gap => Channel.ByteTime == TimeSpan.Zero ? TimeSpan.Zero : Clock.Later(3.5 * Channel.ByteTime, ShortestGap);

    public override TimeSpan ReadableAt(byte unit) => _guard.ReadableAt(unit);

    protected override ModbusReply Transact(ModbusRequest request, TimeSpan timeout, Func<bool> giveUp)
    {
        WaitForQuiet(new Deadline(timeout + QuietAfterNoise + (RtuFrame.Longest * Channel.ByteTime), giveUp));

        // The reply to a write repeats the request, so it cannot be mistaken.
        if (!request.IsWrite)
        {
            _guard.Asked(request.Unit, Clock.Now);
        }

        var frame = RtuFrame.Write(request, _buffer);
        Channel.Send(frame);
        _quietAt = Clock.Now + (frame.Length * Channel.ByteTime) + Gap;
        var onTheWire = (frame.Length + request.ReplyLength + RtuFrame.Overhead) * Channel.ByteTime;
        var pdu = Receive(request, new Deadline(timeout + onTheWire, giveUp), out var heardNoise);
        if (pdu.IsEmpty)
        {
            throw NoAnswer(request, timeout, heardNoise
                ? "what came is garbled, late or fails its CRC: check baud, parity, termination, and that no two units share an id"
                : "check unit-id, baud, parity, power and the A and B wires");
        }

        _quietAt = Clock.Now + Gap;
        return request.IsWrite || _guard.Answered(request.Unit, Clock.Now, timeout) ? new ModbusReply(pdu) : ModbusReply.Doubtful;
    }

    private void WaitForQuiet(Deadline deadline)
    {
        while (deadline.NextSlice(out var slice))
        {
            var left = Clock.Later(_quietAt - Clock.Now, TimeSpan.Zero);
            if (Channel.Receive(_buffer, Clock.Earlier(left, slice)) > 0)
            {
                HeardNoise();
            }
            else if (Clock.Now >= _quietAt)
            {
                return;
            }
        }

        throw new LinkException($"{Bus} never falls quiet; look for a second master, a babbling unit or missing bias resistors");
    }

    private ReadOnlySpan<byte> Receive(ModbusRequest request, Deadline deadline, out bool heardNoise)
    {
        var filled = 0;
        heardNoise = false;
        while (deadline.NextSlice(out var slice))
        {
            if (filled == _buffer.Length)
            {
                _buffer.AsSpan(RtuFrame.Longest).CopyTo(_buffer);
                filled = RtuFrame.Longest;
            }

            var count = Channel.Receive(_buffer.AsSpan(filled), slice);
            if (count > 0)
            {
                filled += count;
                if (RtuFrame.FindReply(request, _buffer.AsSpan(0, filled)) is { IsEmpty: false } pdu)
                {
                    return pdu;
                }

                heardNoise = true;
                HeardNoise();
            }
        }

        return default;
    }

    private void HeardNoise() => _quietAt = Clock.Now + Clock.Later(Gap, QuietAfterNoise);
}
