using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>The master of one bus: one exchange at a time, on one thread. It connects when needed, as often as needed.</summary>
internal abstract class ModbusClient(ModbusBus bus, IChannel channel) : IDisposable
{
    // A pulled cable or a firewall that forgot the connection leaves it open and mute for ever.
    private const int SilencesBeforeReopening = 3;

    private int _silences;

    protected ModbusBus Bus => bus;

    protected IChannel Channel => channel;

    public static ModbusClient For(ModbusBus bus) => bus switch
    {
        TcpBus { RtuFrames: false } tcp => new ModbusTcpClient(bus, new TcpChannel(tcp)),
        TcpBus tcp => new ModbusRtuClient(bus, new TcpChannel(tcp)),
        _ => new ModbusRtuClient(bus, new SerialChannel((SerialBus)bus)),
    };

    /// <summary>The time on the <see cref="Clock"/> before which this unit must not be read.</summary>
    public virtual TimeSpan ReadableAt(byte unit) => TimeSpan.Zero;

    /// <param name="giveUp">Asked while waiting; true ends the exchange with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="LinkException">There was no usable answer.</exception>
    public ModbusReply Exchange(ModbusRequest request, TimeSpan timeout, Func<bool> giveUp)
    {
        var wasOpen = channel.IsOpen;
        try
        {
            if (!wasOpen)
            {
                _silences = 0;
                channel.Open(new Deadline(timeout, giveUp));
            }

            var reply = Transact(request, timeout, giveUp);
            _silences = 0;
            return reply;
        }
        catch (ChannelLostException)
        {
            channel.Dispose();
            if (!wasOpen)
            {
                throw;
            }
        }

        // Many devices close a connection that has been idle, which is no fault.
        return Exchange(request, timeout, giveUp);
    }

    public void Dispose() => channel.Dispose();

    protected abstract ModbusReply Transact(ModbusRequest request, TimeSpan timeout, Func<bool> giveUp);

    protected LinkException NoAnswer(ModbusRequest request, TimeSpan timeout, string advice)
    {
        if (++_silences >= SilencesBeforeReopening)
        {
            channel.Dispose();
        }

        return new LinkException($"no answer from unit {request.Unit} at {bus} within {Duration.Format(timeout)}; {advice}");
    }
}
