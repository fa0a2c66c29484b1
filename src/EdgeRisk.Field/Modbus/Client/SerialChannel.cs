using System.IO.Ports;
using System.Net.Sockets;
using EdgeRisk.Core.Wiring;
using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Modbus.Client;

internal sealed class SerialChannel(SerialBus bus) : IChannel
{
    private const int WriteTimeoutMilliseconds = 1000;
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(2);

    private SerialPort? _port;
    private Socket? _claim;

    public bool IsOpen => _port is not null;

    // A start bit, eight data bits, the parity bit and the stop bits.
    public TimeSpan ByteTime { get; } = TimeSpan.FromSeconds((9.0 + (bus.Parity == SerialParity.None ? 0 : 1) + bus.StopBits) / bus.Baud);

    public void Open(Deadline deadline)
    {
        try
        {
            Claim();
            var parity = bus.Parity switch { SerialParity.Even => Parity.Even, SerialParity.Odd => Parity.Odd, _ => Parity.None };
            _port = new SerialPort(bus.Path, bus.Baud, parity, 8, bus.StopBits == 2 ? StopBits.Two : StopBits.One)
            {
                ReadTimeout = WriteTimeoutMilliseconds,
                WriteTimeout = WriteTimeoutMilliseconds,
            };
            _port.Open();
        }
        catch (Exception error) when (IsPortFailure(error) || error is SocketException)
        {
            Dispose();
            throw new LinkException(error switch
            {
                _ when !File.Exists(bus.Path) => $"{bus} does not exist; plug the adapter in, and name it under /dev/serial/by-id/ so that its name lasts",
                SocketException => $"{bus} is in use by another edgerisk, or by another device entry under a second name; a bus can have one master only",
                UnauthorizedAccessException => $"cannot open {bus}; this user must be in the group dialout, and no other program may hold the port",
                _ => $"cannot set {bus} to {bus.Baud} baud with parity {bus.Parity.ToString().ToLowerInvariant()}: {error.Message}",
            }, error);
        }
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _port!.Write(bytes.ToArray(), 0, bytes.Length);
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            throw Lost(error);
        }
    }

    // A pending Read makes the library poll every millisecond and end in an exception, so read only what has come.
    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        try
        {
            var until = Clock.Now + wait;
            int waiting;
            while ((waiting = _port!.BytesToRead) == 0 && Clock.Now < until)
            {
                Thread.Sleep(LookEvery);
            }

            return waiting == 0 ? 0 : waiting > 0 ? _port.BaseStream.Read(buffer) : throw Lost(null);
        }
        catch (Exception error) when (IsPortFailure(error))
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

        _claim?.Dispose();
        (_port, _claim) = (null, null);
    }

    private static bool IsPortFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or TimeoutException or ArgumentException;

    // The port's own exclusive mode does not hold root back, and a probe run with sudo would take the service's replies.
    // An abstract socket's name is a lock that needs no shared folder and ends with its process.
    private void Claim()
    {
        var port = File.ResolveLinkTarget(bus.Path, returnFinalTarget: true)?.FullName ?? bus.Path;
        _claim = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        _claim.Bind(new UnixDomainSocketEndPoint($"\0edgerisk-serial:{port}"));
    }

    private ChannelLostException Lost(Exception? cause) => new($"{bus} stopped working; the adapter may be unplugged", cause);
}
