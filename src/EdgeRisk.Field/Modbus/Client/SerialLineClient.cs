using EdgeRisk.Field.Modbus.Channels;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>Modbus RTU or ASCII, on a serial port or through a transparent serial server.</summary>
internal sealed class SerialLineClient(ModbusBus bus, IChannel channel, ISerialFraming framing) : ModbusClient(bus, channel)
{
    // The specification's gap between frames above 19200 baud.
    private static readonly TimeSpan ShortestGap = TimeSpan.FromMilliseconds(1.75);

    // Longer than the 16 ms for which a USB adapter may hold bytes back.
    private static readonly TimeSpan QuietAfterNoise = TimeSpan.FromMilliseconds(20);

    private readonly byte[] _request = new byte[framing.LengthOf(ModbusRequest.Longest)];
    private readonly SerialReplies _replies = new(channel, framing);
    private readonly LateReplyGuard _guard = new();
    private ModbusRequest? _lastRead;
    private TimeSpan _quietAt;

    private TimeSpan Gap => Channel.ByteTime == TimeSpan.Zero ? TimeSpan.Zero : Clock.Later(3.5 * Channel.ByteTime, ShortestGap);

    public override TimeSpan ReadableAt(byte unit) => _guard.ReadableAt(unit);

    public override bool TryWake(byte unit, Pace pace)
    {
        if (!_guard.TakeNeedsWaking(unit))
        {
            return false;
        }

        try
        {
            Attempt(ModbusRequest.Ping(unit), pace);
        }
        catch (LinkException)
        {
            // This is the frame that it may miss.
        }

        return true;
    }

    protected override ModbusReply Transact(ModbusRequest request, Pace pace)
    {
        WaitForQuiet(new Deadline(pace.Timeout + QuietAfterNoise + (framing.LengthOf(Mbap.LongestPdu) * Channel.ByteTime), pace.GiveUp));

        // After "accepted, but it takes time", the data may follow unasked.
        if (_lastRead is { } last && _replies.HoldsAcknowledge(last))
        {
            Distrust(last.Unit);
        }

        // Only the reply to a read does not say what it answers.
        if (request.IsRead)
        {
            _guard.Asked(request, Clock.Now);
            _lastRead = request;
        }

        var sent = framing.Write(request, _request);
        _replies.Clear();
        Send(request, 0, sent, pace);
        _quietAt = Clock.Now + (sent.Length * Channel.ByteTime) + Gap;

        var reply = Receive(request, sent, pace);
        var mayBeEcho = reply.MirrorsRequest && Echo.Echoes != false;
        _quietAt = Clock.Now + (mayBeEcho ? Clock.Later(Gap, QuietAfterNoise) : Gap);
        if (!request.IsRead)
        {
            return reply;
        }

        var trusted = _guard.Answered(request.Unit, Clock.Now, pace.Timeout);
        return trusted || reply.Error.IsBusy() ? reply : ModbusReply.Doubtful;
    }

    protected override void HearLateReplies() => Hear(TimeSpan.Zero);

    protected override void Distrust(byte unit) => _guard.Distrust(unit);

    private void WaitForQuiet(Deadline deadline)
    {
        while (deadline.NextSlice(out var slice))
        {
            var left = Clock.Later(_quietAt - Clock.Now, TimeSpan.Zero);
            if (!Hear(Clock.Earlier(left, slice)) && Clock.Now >= _quietAt)
            {
                return;
            }
        }

        throw new LinkException($"{Bus} never falls quiet; look for a second master, a babbling unit or missing bias resistors");
    }

    private ModbusReply Receive(ModbusRequest request, ReadOnlySpan<byte> sent, Pace pace)
    {
        var onTheWire = (sent.Length + framing.LengthOf(request.ReplyLength)) * Channel.ByteTime;
        var deadline = new Deadline(pace.Timeout + onTheWire, pace.GiveUp);
        try
        {
            while (deadline.NextSlice(out var slice))
            {
                if (Hear(slice, request.Unit) && FindAnswer(request, sent) is { IsDoubtful: false } reply)
                {
                    return reply;
                }
            }

            throw NoAnswer(request, pace, Advice(request, sent), silent: _replies.Received.Length < sent.Length / 2);
        }
        catch (LinkException) when (_replies.Received.IndexOf(sent) >= 0)
        {
            Echo.Echoes = true;
            throw;
        }
    }

    // An echo, its first bytes, or an echo and a stray 0 after it can all pass the CRC as a reply.
    private ModbusReply FindAnswer(ModbusRequest request, ReadOnlySpan<byte> sent)
    {
        var received = _replies.Received;
        if (!_replies.TryFind(request, 0, out var frame, out var pdu))
        {
            return default;
        }

        var start = frame.Start.Value;
        if (!received[frame].StartsWith(sent) && !sent.StartsWith(received[frame]))
        {
            NoteEcho(received[..start].IndexOf(sent) >= 0);
            return new ModbusReply(pdu);
        }

        if (Echo.Echoes != true)
        {
            return new ModbusReply(pdu) { MirrorsRequest = true };
        }

        var answered = received[start..].StartsWith(sent) && _replies.TryFind(request, start + sent.Length, out _, out pdu);
        return answered ? new ModbusReply(pdu) : default;
    }

    private void NoteEcho(bool heard)
    {
        if (heard)
        {
            Echo.Echoes = true;
        }
        else
        {
            Echo.MissedEcho();
        }
    }

    /// <param name="asking">The unit whose frames are taken for answers, and so are not late ones.</param>
    private bool Hear(TimeSpan wait, byte? asking = null)
    {
        if (!_replies.Receive(wait))
        {
            return false;
        }

        _quietAt = Clock.Now + Clock.Later(Gap, QuietAfterNoise);
        for (var i = Backlog.Owed.Count - 1; i >= 0; i--)
        {
            if (Backlog.Owed[i].Asked.Unit != asking && IsAnswered(Backlog.Owed[i].Asked, out var error))
            {
                AnsweredLate(i, error);
                break;
            }
        }

        return true;
    }

    private bool IsAnswered(ModbusRequest owed, out ModbusError error)
    {
        var found = _replies.TryFind(owed, 0, out _, out var pdu);
        error = found ? new ModbusReply(pdu).Error : ModbusError.None;

        // On a line that echoes, the copy of a write is no sign of life.
        return found && (owed.IsRead || error != ModbusError.None || Echo.Echoes == false);
    }

    private string Advice(ModbusRequest request, ReadOnlySpan<byte> sent)
    {
        const string Wiring = "check unit-id, baud, parity, power and the A and B wires";
        if (_replies.Stranger(request) is { } unit)
        {
            return $"a reply came from unit {unit}: check unit-id, or raise that unit's timeout if it is late";
        }

        var onlyEcho = _replies.Received.Trim((byte)0).SequenceEqual(sent.Trim((byte)0));
        return _replies.Received.IsEmpty ? Wiring
            : onlyEcho ? $"only the adapter's echo came back: {Wiring}"
            : "what came is garbled, late or fails its checksum: check baud, parity, termination, and that no two units share an id";
    }
}
