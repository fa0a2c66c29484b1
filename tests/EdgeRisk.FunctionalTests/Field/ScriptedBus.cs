using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Field.Polling;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

public enum Transport
{
    Tcp,
    RtuOverTcp,
    Rtu,
    Ascii,
}

/// <summary>Modbus units that misbehave on cue, on any transport.</summary>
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
        _pty = transport is Transport.Rtu or Transport.Ascii ? new PtyPair(_port) : null;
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
        Transport.Rtu => $"modbus-rtu: {_pty!.Near}, parity: none, baud: 115200",
        Transport.Ascii => $"modbus-ascii: {_pty!.Near}, parity: none, data-bits: 8, baud: 115200",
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
        while (true)
        {
            var frame = ReadFrame(stream);
            var body = _transport switch
            {
                Transport.Tcp => frame[(Mbap.Size - 1)..],
                Transport.Rtu or Transport.RtuOverTcp => frame[..^2],
                Transport.Ascii => Convert.FromHexString(frame.AsSpan(1..^4)),
            };
            var call = new Call(socket, _transport, frame, body[0], body[1..], Bank);
            Calls.Enqueue(call);
            Script(call);
        }
    }

    private byte[] ReadFrame(Stream stream)
    {
        List<byte> frame = [];
        while (!IsWhole(frame))
        {
            frame.Add(stream.ReadByte() is >= 0 and var next ? (byte)next : throw new EndOfStreamException());
        }

        return [.. frame];
    }

    private bool IsWhole(List<byte> frame) => _transport switch
    {
        Transport.Tcp => frame.Count > 6 && frame.Count == 6 + frame[5],
        Transport.Rtu or Transport.RtuOverTcp => frame.Count > 7 && frame.Count == frame[1] switch { 15 or 16 => 9 + frame[6], 22 => 10, _ => 8 },
        Transport.Ascii => frame is [.., (byte)'\n'],
    };

    internal sealed class Call(Socket socket, Transport transport, byte[] frame, byte unit, byte[] pdu, MemoryBank bank)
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
            return transport switch
            {
                Transport.Tcp => [.. frame[..5], (byte)body.Length, .. body],
                Transport.Rtu or Transport.RtuOverTcp => [.. body, (byte)crc, (byte)(crc >> 8)],
                Transport.Ascii => Encoding.ASCII.GetBytes($":{Convert.ToHexString([.. body, AsciiFrame.Lrc(body)])}\r\n"),
            };
        }

        public void Answer() => Send(Reply());

        /// <summary>Hands the request back, as an adapter that hears itself does.</summary>
        public void Echo() => Send(frame);

        public void Refuse(ModbusError error) => Send(Frame([(byte)(pdu[0] | 0x80), (byte)error]));

        public void Send(byte[] bytes) => socket.Send(bytes);
    }
}
