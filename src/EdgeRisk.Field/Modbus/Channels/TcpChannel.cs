using System.Net;
using System.Net.Sockets;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Channels;

/// <summary>A non-blocking socket with Poll: it allocates nothing, needs no thread pool, and every wait has an end.</summary>
internal sealed class TcpChannel(TcpBus bus) : IChannel
{
    private Socket? _socket;
    private Task<IPAddress[]>? _lookup;
    private int _firstAddress;

    public bool IsOpen => _socket is not null;

    public TimeSpan ByteTime => TimeSpan.Zero;

    public void Open(Deadline deadline)
    {
        var addresses = Resolve(deadline);
        var error = SocketError.HostNotFound;
        for (var tried = 0; tried < addresses.Length && error != SocketError.TimedOut; tried++)
        {
            _firstAddress %= addresses.Length;
            error = Connect(addresses[_firstAddress], deadline);
            if (error == SocketError.Success)
            {
                return;
            }

            _firstAddress++;
        }

        throw new LinkException(error switch
        {
            SocketError.ConnectionRefused => $"{bus} refuses the connection; check the port and that Modbus is switched on there",
            SocketError.TimedOut => $"{bus} does not answer; check the address, the cable and any firewall",
            _ => $"cannot connect to {bus}: {new SocketException((int)error).Message}",
        });
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (_socket!.Send(bytes, SocketFlags.None, out _) != bytes.Length)
        {
            throw Lost();
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        if (!_socket!.Poll(TimeSpan.FromMilliseconds(Clock.Milliseconds(wait)), SelectMode.SelectRead))
        {
            return 0;
        }

        var count = _socket.Receive(buffer, SocketFlags.None, out var error);
        return count > 0 || error == SocketError.WouldBlock ? count : throw Lost();
    }

    public void Dispose()
    {
        _socket?.Dispose();
        _socket = null;
    }

    private ChannelLostException Lost() => new($"{bus} closed the connection; it may have restarted, or allow no more clients");

    // A lookup that outlasts one attempt is kept for the next, so a slow name server still gets there.
    private IPAddress[] Resolve(Deadline deadline)
    {
        if (IPAddress.TryParse(bus.Host, out var address))
        {
            return [address];
        }

        var lookup = _lookup ??= Dns.GetHostAddressesAsync(bus.Host);
        while (!lookup.IsCompleted && deadline.NextSlice(out var slice))
        {
            Task.WaitAny([lookup], slice);
        }

        _lookup = lookup.IsCompleted ? null : lookup;
        return lookup.IsCompletedSuccessfully ? lookup.Result
            : throw new LinkException($"cannot look up the name {bus.Host}; check it, or give the IP address", lookup.Exception);
    }

    private SocketError Connect(IPAddress address, Deadline deadline)
    {
        var error = SocketError.TimedOut;
        try
        {
            _socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false, NoDelay = true };
            BeginConnect(_socket, address);
            while (deadline.NextSlice(out var slice))
            {
                if (_socket.Poll(slice, SelectMode.SelectWrite) || _socket.Poll(0, SelectMode.SelectError))
                {
                    return error = (SocketError)(int)_socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error)!;
                }
            }

            return error;
        }
        catch (SocketException failure)
        {
            return error = failure.SocketErrorCode;
        }
        finally
        {
            if (error != SocketError.Success)
            {
                Dispose();
            }
        }
    }

    private void BeginConnect(Socket socket, IPAddress address)
    {
        try
        {
            socket.Connect(address, bus.Port);
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.WouldBlock or SocketError.InProgress)
        {
            // This is how a non-blocking socket says that it has begun.
        }
    }
}
