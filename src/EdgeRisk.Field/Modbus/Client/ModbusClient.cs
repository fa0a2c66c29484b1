using EdgeRisk.Field.Modbus.Channels;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>The master of one bus: one exchange at a time, on one thread. It connects when needed, as often as needed.</summary>
internal abstract class ModbusClient(ModbusBus bus, IChannel channel) : IDisposable
{
    // A pulled cable or a firewall that forgot the connection leaves it open and mute for ever.
    private const int SilencesBeforeReopening = 3;

    private readonly byte[] _unconfirmed = new byte[Mbap.LongestPdu];
    private Backlog.Request? _open;
    private TimeSpan _openedAt;
    private TimeSpan _lastExchangeAt;
    private int _silences;

    /// <summary>Silence after connecting.</summary>
    public TimeSpan ConnectPause { get; set; }

    public Backlog Backlog { get; } = new(mayQueue: bus is TcpBus);

    public EchoWatch Echo { get; } = new();

    protected ModbusBus Bus => bus;

    protected IChannel Channel => channel;

    public static ModbusClient For(ModbusBus bus) => For(bus, bus is TcpBus tcp ? new TcpChannel(tcp) : new SerialChannel((SerialBus)bus));

    public static ModbusClient For(ModbusBus bus, IChannel channel) => bus.Framing switch
    {
        Framing.Tcp => new ModbusTcpClient(bus, channel),
        Framing.Rtu => new SerialLineClient(bus, channel, new RtuFrame()),
        Framing.Ascii => new SerialLineClient(bus, channel, new AsciiFrame()),
    };

    /// <summary>The time on the <see cref="Clock"/> before which this unit must not be read.</summary>
    public virtual TimeSpan ReadableAt(byte unit) => TimeSpan.Zero;

    /// <summary>Pings a unit that seems to miss the first frame after a quiet spell. False when it needs no waking.</summary>
    public virtual bool TryWake(byte unit, Pace pace) => false;

    /// <exception cref="LinkException">There was no usable answer.</exception>
    public ModbusReply Exchange(ModbusRequest request, Pace pace)
    {
        // Most writes are granted by repeating them. A read that looks like its answer is rare, and is always checked.
        var reply = Attempt(request, pace);
        if (!reply.MirrorsRequest || (request.IsWrite && Echo.Echoes == false))
        {
            return reply;
        }

        reply.Pdu.CopyTo(_unconfirmed);
        if (!Echoes(request, pace))
        {
            return new ModbusReply(_unconfirmed.AsSpan(0, reply.Pdu.Length));
        }

        return request.IsWrite ? Attempt(request, pace) : ModbusReply.Doubtful;
    }

    /// <summary>Takes in the late replies that have come, without waiting.</summary>
    public void Listen()
    {
        try
        {
            if (Backlog.Owed.Count > 0)
            {
                HearLateReplies();
            }
        }
        catch (LinkException)
        {
            Close();
        }

        if (Backlog.Expire(Clock.Now))
        {
            Close();
        }
    }

    public void Dispose() => Close();

    protected abstract ModbusReply Transact(ModbusRequest request, Pace pace);

    protected abstract void HearLateReplies();

    /// <summary>The unit may yet answer a request that seemed to be answered.</summary>
    protected virtual void Distrust(byte unit)
    {
    }

    protected virtual void Close()
    {
        channel.Dispose();
        Backlog.Clear();
    }

    protected void Send(ModbusRequest request, ushort transaction, ReadOnlySpan<byte> frame, Pace pace)
    {
        channel.Send(frame);
        _open = new Backlog.Request(request, transaction, Clock.Now, pace.Timeout, Backlog.IsAheadOf(request.Unit));
    }

    /// <param name="place">In the backlog.</param>
    protected void AnsweredLate(int place, ModbusError error)
    {
        _silences = 0;
        Backlog.AnsweredLate(place, error, Clock.Now);
    }

    /// <param name="advice">What to check, unless the unit is known to be late.</param>
    /// <param name="silent">Too little came back to be even a damaged echo.</param>
    protected LinkException NoAnswer(ModbusRequest request, Pace pace, string advice, bool silent)
    {
        var cause = Backlog.LateReplyOf(request.Unit) switch
        {
            { } error when error.IsFromGateway() => "its gateway gives up on it only later: check the unit, and set timeout above the gateway's own",
            not null => "its replies come later than that: raise timeout",
            null when _open is { Behind: true } => $"{advice}; if a gateway is still waiting for another unit, set timeout above the gateway's own",
            null => advice,
        };
        return new NoAnswerException($"no answer from unit {request.Unit} at {bus} within {Duration.Format(pace.Timeout)}; {cause}", silent);
    }

    /// <summary>One request, whose reply may be its own echo.</summary>
    protected ModbusReply Attempt(ModbusRequest request, Pace pace)
    {
        var wasOpen = channel.IsOpen;
        try
        {
            Prepare(pace);
            var reply = Transact(request, pace);
            (_open, _silences) = (null, 0);
            Backlog.Answered(request.Unit);
            return reply;
        }
        catch (NoAnswerException)
        {
            _silences++;
            throw;
        }
        catch (ChannelLostException)
        {
            Close();
            if (!wasOpen)
            {
                throw;
            }
        }
        finally
        {
            EndAttempt();
        }

        // Many devices close a connection that has been idle, which is no fault.
        return Attempt(request, pace);
    }

    private void Prepare(Pace pace)
    {
        if (!channel.IsOpen)
        {
            channel.Open(new Deadline(pace.Timeout, pace.GiveUp));
            (_openedAt, _silences) = (Clock.Now, 0);
        }

        var readyAt = Clock.Later(_openedAt + ConnectPause, _lastExchangeAt + pace.Pause);
        var pause = new Deadline(readyAt - Clock.Now, pace.GiveUp);
        while (pause.NextSlice(out var slice))
        {
            Thread.Sleep(slice);
        }
    }

    private void EndAttempt()
    {
        if (_open is { } unanswered && channel.IsOpen)
        {
            Backlog.Add(unanswered);
        }

        (_open, _lastExchangeAt) = (null, Clock.Now);
        if (_silences >= SilencesBeforeReopening && !Backlog.LooksQueued)
        {
            Close();
        }
    }

    /// <summary>Finds out with a request that cannot be mistaken. It comes after the write, so that no alarm waits for it.</summary>
    private bool Echoes(ModbusRequest request, Pace pace)
    {
        Echo.Echoes = null;
        try
        {
            Attempt(request.EchoCheck, pace);
        }
        catch (LinkException error) when (error is NoAnswerException { Silent: true } or ChannelLostException)
        {
            // The unit ignores this read or hangs up on it, but an echo would have come all the same.
            Echo.Echoes ??= false;
        }
        finally
        {
            if (Echo.Echoes != false)
            {
                Distrust(request.Unit);
            }
        }

        return Echo.Echoes == true;
    }

    private sealed class NoAnswerException(string message, bool silent) : LinkException(message)
    {
        public bool Silent => silent;
    }
}
