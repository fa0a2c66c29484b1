using System.Net.Sockets;
using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Modbus.Server;

/// <summary>Serves one client until it leaves, stalls or sends something that is not Modbus TCP.</summary>
internal sealed class ServerConnection : IDisposable
{
    private readonly Socket _socket;
    private readonly IRegisterBank _bank;
    private readonly TimeSpan _idle;
    private readonly Thread _thread;
    private readonly byte[] _request = new byte[Mbap.LongestFrame];
    private readonly byte[] _reply = new byte[Mbap.LongestFrame];
    private long _lastRequestAt;

    public ServerConnection(Socket socket, IRegisterBank bank, TimeSpan idle)
    {
        (_socket, _bank, _idle) = (socket, bank, idle);
        _thread = new Thread(Serve) { IsBackground = true, Name = "modbus client" };
        _thread.Start();
    }

    public bool HasEnded => !_thread.IsAlive;

    /// <summary>In ticks of the <see cref="Clock"/>; 0 before the first.</summary>
    public long LastRequestAt => Volatile.Read(ref _lastRequestAt);

    public void Dispose()
    {
        _socket.Dispose();
        _thread.Join();
    }

    private void Serve()
    {
        try
        {
            _socket.NoDelay = true;
            _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            _socket.SendTimeout = Clock.Milliseconds(_idle);
            while (ReceiveRequest() is { } header)
            {
                Volatile.Write(ref _lastRequestAt, Clock.Now.Ticks);
                var length = Responder.Answer(_bank, header.Unit, _request.AsSpan(Mbap.Size, header.PduLength), _reply.AsSpan(Mbap.Size));
                (header with { PduLength = length }).Write(_reply);
                _socket.Send(_reply.AsSpan(0, Mbap.Size + length));
            }
        }
        catch (Exception)
        {
            // Whether the socket or the bank failed, it ends this connection and not the service around it.
        }
        finally
        {
            _socket.Dispose();
        }
    }

    private Mbap? ReceiveRequest()
    {
        // A DCS may poll rarely, or keep a standby connection. One that has vanished is found by the keep-alive.
        _socket.ReceiveTimeout = 0;
        _socket.Receive(_request.AsSpan(0, 1), SocketFlags.Peek);

        // One limit for the whole request, so that a byte now and then cannot keep a connection.
        var until = Clock.Now + _idle;
        return Fill(_request.AsSpan(0, Mbap.Size), until) && Mbap.Read(_request) is { } header && Fill(_request.AsSpan(Mbap.Size, header.PduLength), until)
            ? header
            : null;
    }

    private bool Fill(Span<byte> rest, TimeSpan until)
    {
        while (!rest.IsEmpty)
        {
            _socket.ReceiveTimeout = Math.Max(1, Clock.Milliseconds(until - Clock.Now));
            var count = _socket.Receive(rest);
            if (count == 0)
            {
                return false;
            }

            rest = rest[count..];
        }

        return true;
    }
}
