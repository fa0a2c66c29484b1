using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Field.Polling;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

public enum Transport
{
    Tcp,
    RtuOverTcp,
    Rtu,
}

/// <summary>Modbus units that misbehave on cue, on any of the three transports.</summary>
internal sealed class ScriptedBus : IDisposable
{
    private readonly Transport _transport;
    private readonly int _port = Peers.FreePort();
    private readonly ConcurrentBag<Socket> _sockets = [];
    private readonly PtyPair? _pty;

    public ScriptedBus(Transport transport)
    {
        _transport = transport;
        Listen();
        _pty = transport == Transport.Rtu ? new PtyPair(_port) : null;
    }

    public MemoryBank Bank { get; } = new();

    public ConcurrentQueue<Call> Calls { get; } = [];

    public int Connections => Calls.Select(call => call.Socket).Distinct().Count();

    /// <summary>What happens to each request. The next is not looked at until it returns.</summary>
    public Action<Call> Script { get; set; } = call => call.Answer();

    /// <summary>The keys of a device on this bus.</summary>
    public string Link => _transport switch
    {
        Transport.Tcp => $"modbus-tcp: '127.0.0.1:{_port}'",
        Transport.RtuOverTcp => $"modbus-rtu-over-tcp: '127.0.0.1:{_port}'",
        _ => $"modbus-rtu: {_pty!.Near}, parity: none, baud: 115200",
    };

    public void Unplug()
    {
        _pty?.Unplug();
        while (_sockets.TryTake(out var socket))
        {
            socket.Dispose();
        }
    }

    public void PlugIn()
    {
        Listen();
        _pty?.PlugIn();
    }

    public void Dispose()
    {
        Unplug();
        _pty?.Dispose();
    }

    public static void InBackground(Action work) => new Thread(() =>
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or SocketException or ObjectDisposedException)
        {
            // One end has hung up.
        }
    })
    { IsBackground = true }.Start();

    private void Listen()
    {
        var listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        listener.Bind(new IPEndPoint(IPAddress.Loopback, _port));
        listener.Listen();
        _sockets.Add(listener);
        InBackground(() =>
        {
            while (true)
            {
                var socket = listener.Accept();
                _sockets.Add(socket);
                InBackground(() => Serve(socket));
            }
        });
    }

    private void Serve(Socket socket)
    {
        socket.NoDelay = true;
        using var stream = new NetworkStream(socket);
        var unitAt = _transport == Transport.Tcp ? Mbap.Size - 1 : 0;
        while (true)
        {
            var frame = new byte[_transport == Transport.Tcp ? 12 : 8];
            stream.ReadExactly(frame);
            var call = new Call(socket, frame[..unitAt], frame[unitAt], frame[(unitAt + 1)..(unitAt + 6)], Bank);
            Calls.Enqueue(call);
            Script(call);
        }
    }

    /// <param name="header">What stands before the unit: nothing on RTU.</param>
    internal sealed class Call(Socket socket, byte[] header, byte unit, byte[] pdu, MemoryBank bank)
    {
        public Socket Socket => socket;

        public TimeSpan At { get; } = Clock.Now;

        public ModbusRequest Request { get; } = new(unit, pdu[0], BinaryPrimitives.ReadUInt16BigEndian(pdu.AsSpan(1)), BinaryPrimitives.ReadUInt16BigEndian(pdu.AsSpan(3)));

        /// <summary>The frame that a sound unit would send.</summary>
        public byte[] Reply()
        {
            var reply = new byte[Mbap.LongestPdu];
            var length = Responder.Answer(bank, unit, pdu, reply);
            return Frame(reply[..length]);
        }

        public byte[] Frame(byte[] reply, byte? from = null)
        {
            byte[] body = [from ?? unit, .. reply];
            var crc = RtuFrame.Crc(body);
            return header.Length > 0 ? [.. header[..5], (byte)body.Length, .. body] : [.. body, (byte)crc, (byte)(crc >> 8)];
        }

        public void Answer() => Send(Reply());

        public void Refuse(ModbusError error) => Send(Frame([(byte)(pdu[0] | 0x80), (byte)error]));

        public void Send(byte[] bytes) => socket.Send(bytes);
    }
}
