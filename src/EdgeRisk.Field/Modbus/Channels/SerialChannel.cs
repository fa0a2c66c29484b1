using System.IO.Ports;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Field.Modbus.Channels;

/// <summary>A serial port, set up and held by <see cref="SerialPort"/>, whose bytes go through a <see cref="TtyFile"/>.</summary>
internal sealed class SerialChannel(SerialBus bus) : IChannel
{
    private TtyFile? _file;
    private SerialPort? _port;

    public bool IsOpen => _port is not null;

    // A start bit, the data bits, the parity bit and the stop bits.
    public TimeSpan ByteTime { get; } =
        TimeSpan.FromSeconds((1.0 + bus.DataBits + (bus.Parity == SerialParity.None ? 0 : 1) + bus.StopBits) / bus.Baud);

    /// <summary>SerialPort drops DTR and RTS unless told otherwise, and fails to open a port without them if it is told.</summary>
    public static SerialPort PortFor(SerialBus bus, bool hasControlLines) => new(bus.Path, bus.Baud)
    {
        Parity = bus.Parity switch { SerialParity.Even => Parity.Even, SerialParity.Odd => Parity.Odd, SerialParity.None => Parity.None },
        DataBits = bus.DataBits,
        StopBits = bus.StopBits == 2 ? StopBits.Two : StopBits.One,
        DtrEnable = bus.Dtr && hasControlLines,
        RtsEnable = bus.Rts && hasControlLines,
    };

    public void Open(Deadline deadline)
    {
        try
        {
            // In this order, because SerialPort bars the port to whoever opens it later.
            _file = new TtyFile(bus.Path);
            OpenPort();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            var problem = error.HResult switch
            {
                _ when _file is not null =>
                    $"cannot set {bus} to {bus.Baud} baud with {bus.DataBits} data bits and parity {bus.Parity.Word()}: {error.Message}",
                TtyFile.NoSuchFile => $"{bus} does not exist; plug the adapter in, and name it under /dev/serial/by-id/ so that its name lasts",
                TtyFile.NoPermission => $"no permission to open {bus}; this user must be in the group that owns it, usually dialout",
                TtyFile.Busy or TtyFile.WouldBlock => $"{bus} is in use by the service or another program; a bus can have one master only",
                _ => $"cannot open {bus}: {error.Message}",
            };
            Dispose();
            throw new LinkException(problem, error);
        }
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _file!.Send(bytes);
        }
        catch (IOException error)
        {
            throw Lost(error);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        try
        {
            return _file!.Receive(buffer, wait);
        }
        catch (IOException error)
        {
            throw Lost(error);
        }
    }

    public void Dispose()
    {
        try
        {
            _port?.Dispose();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // An unplugged adapter fails even to close.
        }

        _file?.Dispose();
        (_port, _file) = (null, null);
    }

    private static bool IsPortFailure(Exception error) => error is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException;

    private void OpenPort()
    {
        try
        {
            _port = PortFor(bus, hasControlLines: true);
            _port.Open();
        }
        catch (IOException) when (bus.Dtr || bus.Rts)
        {
            _port?.Dispose();
            _port = PortFor(bus, hasControlLines: false);
            _port.Open();
        }
    }

    private ChannelLostException Lost(Exception cause) => new($"{bus} stopped working; the adapter may be unplugged", cause);
}
