using System.Text;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Modbus.Channels;
using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.UnitTests.Field;

/// <summary>Seeded damage to Modbus frames, for the client and the server.</summary>
public sealed class FrameFuzzTests
{
    private const int Runs = 20_000;

    private static readonly Pace Patient = new(TimeSpan.FromMinutes(1), TimeSpan.Zero, () => false);

    private readonly Random _random = new(502);

    [Fact]
    public void A_request_is_the_frame_that_pymodbus_builds()
    {
        var request = ModbusRequest.Read(17, ModbusTable.HoldingRegister, 107, 3);

        Assert.Equal("1103006B00037687", Convert.ToHexString(new RtuFrame().Write(request, new byte[30])));
        Assert.Equal(":1103006B00037E\r\n", Encoding.ASCII.GetString(new AsciiFrame().Write(request, new byte[30])));
    }

    // A CRC catches three wrong bits, an LRC only one.
    [Theory]
    [InlineData("Rtu", 3)]
    [InlineData("Ascii", 1)]
    public void A_serial_reply_is_found_among_noise_and_wrong_bits_never_change_its_data(string name, int wrongBits)
    {
        var framing = Enum.Parse<Framing>(name);
        for (var run = 0; run < Runs / 2; run++)
        {
            var (request, pdu) = AnyRead();
            var frame = Frame(framing, request, pdu);
            Assert.Equal(pdu, Find(framing, request, [.. Noise(20), .. frame, .. Noise(20)]));

            foreach (var bit in Enumerable.Range(0, _random.Next(1, wrongBits + 1)).Select(_ => _random.Next(8 * frame.Length)).Distinct())
            {
                frame[bit / 8] ^= (byte)(1 << (bit % 8));
            }

            // A hexadecimal digit may only have changed its letter case.
            var found = Find(framing, request, frame);
            Assert.True(found is null || (framing == Framing.Ascii && found.SequenceEqual(pdu)));
        }
    }

    [Theory]
    [InlineData("Tcp")]
    [InlineData("Rtu")]
    [InlineData("Ascii")]
    public void A_client_fed_damaged_replies_gives_a_link_error_or_a_reply_of_the_right_size(string name)
    {
        var framing = Enum.Parse<Framing>(name);
        var (accepted, refused) = (0, 0);
        for (var run = 0; run < Runs / 10; run++)
        {
            var (request, pdu) = AnyRead();
            using var client = ModbusClient.For(new TcpBus("plc", 502, framing), new Recording(_ => Damage(Frame(framing, request, pdu)), _random));
            try
            {
                var reply = client.Exchange(request, Patient);
                Assert.True(reply.IsDoubtful || reply.Error != ModbusError.None || reply.Data.Length == pdu.Length - 2);
                accepted++;
            }
            catch (LinkException)
            {
                refused++;
            }
        }

        Assert.True(accepted > 100 && refused > 100, $"{accepted} accepted, {refused} refused");
    }

    [Theory]
    [InlineData("Tcp")]
    [InlineData("Rtu")]
    [InlineData("Ascii")]
    public void An_echo_alone_is_never_an_answer(string name)
    {
        var bus = new TcpBus("plc", 502, Enum.Parse<Framing>(name));
        for (var run = 0; run < 40; run++)
        {
            // These can pass for their own answers: as they are, with a stray 0 after them, or without their last byte.
            var unit = (byte)_random.Next(1, 256);
            var request = (run % 4) switch
            {
                0 => ModbusRequest.Read(unit, ModbusTable.Coil, 0x300 + _random.Next(256), _random.Next(17, 25)),
                1 => ModbusRequest.Read(unit, ModbusTable.HoldingRegister, 0x400 + _random.Next(256), 2),
                2 => ReadWhoseStartIsAnRtuFrame(),
                _ => new ModbusRequest(unit, (byte)WriteFunction.Register, (ushort)_random.Next(0x400), (ushort)_random.Next(65536)),
            };
            using var client = ModbusClient.For(bus, new Recording(sent => [.. sent, 0], _random));

            Assert.ThrowsAny<LinkException>(() =>
            {
                // The first reply on a serial line is doubtful in any case.
                while (client.Exchange(request, Patient with { Timeout = TimeSpan.FromMilliseconds(10) }).IsDoubtful)
                {
                    Thread.Sleep(Clock.Milliseconds(client.ReadableAt(request.Unit) - Clock.Now));
                }
            });
        }
    }

    [Fact]
    public void The_server_answers_any_request_in_form_and_a_refused_write_changes_nothing()
    {
        string[] seeds = ["0100000010", "0200030009", "030000007D", "0400100002", "050003FF00", "0600041234", "0F0002000A02CD01", "10000100020400010002"];
        var bank = new MemoryBank(200);
        var reply = new byte[Mbap.LongestPdu];
        HashSet<int> outcomes = [];
        for (var run = 0; run < Runs; run++)
        {
            byte[] request = [.. Damage(Convert.FromHexString(seeds[run % seeds.Length])).DefaultIfEmpty()];
            var before = Contents(bank);

            var length = Responder.Answer(bank, 1, request, reply);

            var refused = reply[0] >= 0x80;
            outcomes.Add(refused ? reply[1] : 0);
            Assert.Equal(request[0] & 0x7F, reply[0] & 0x7F);
            Assert.Equal(refused ? 2 : request[0] <= 4 ? 2 + reply[1] : 5, length);
            Assert.True(!refused || before.AsSpan().SequenceEqual(Contents(bank)));
        }

        Assert.Equal([0, 1, 2, 3], outcomes.Order());
    }

    private static ushort[] Contents(MemoryBank bank)
    {
        var values = new ushort[400];
        bank.Read(1, ModbusTable.Coil, 0, values.AsSpan(..200));
        bank.Read(1, ModbusTable.HoldingRegister, 0, values.AsSpan(200..));
        return values;
    }

    private static byte[] Frame(Framing framing, ModbusRequest request, byte[] pdu)
    {
        byte[] body = [request.Unit, .. pdu];
        var crc = RtuFrame.Crc(body);
        return framing switch
        {
            Framing.Tcp => [0, 1, 0, 0, 0, (byte)body.Length, .. body],
            Framing.Rtu => [.. body, (byte)crc, (byte)(crc >> 8)],
            Framing.Ascii => Encoding.ASCII.GetBytes($":{Convert.ToHexString([.. body, AsciiFrame.Lrc(body)])}\r\n"),
        };
    }

    private static byte[]? Find(Framing framing, ModbusRequest request, byte[] received)
    {
        ISerialFraming frames = framing == Framing.Rtu ? new RtuFrame() : new AsciiFrame();
        var body = new byte[1 + Mbap.LongestPdu];
        for (var start = 0; start < received.Length; start++)
        {
            if (frames.ReadReply(request, received.AsSpan(start), body) is > 0 and var length && body[0] == request.Unit)
            {
                return body[1..(1 + length)];
            }
        }

        return null;
    }

    private ModbusRequest ReadWhoseStartIsAnRtuFrame()
    {
        while (true)
        {
            var request = ModbusRequest.Read((byte)_random.Next(1, 256), ModbusTable.InputRegister, 0x200 + _random.Next(256), 1);
            if (RtuFrame.Crc(new RtuFrame().Write(request, new byte[30])[..^1]) == 0)
            {
                return request;
            }
        }
    }

    private (ModbusRequest Request, byte[] Reply) AnyRead()
    {
        var table = (ModbusTable)_random.Next(1, 5);
        var request = ModbusRequest.Read((byte)_random.Next(1, 256), table, _random.Next(60_000), _random.Next(1, _random.Next(2) == 0 ? 4 : table.LongestRead() + 1));
        var reply = new byte[request.ReplyLength];
        _random.NextBytes(reply);
        (reply[0], reply[1]) = (request.Function, (byte)(reply.Length - 2));
        return (request, reply);
    }

    private byte[] Noise(int longest)
    {
        var bytes = new byte[_random.Next(longest)];
        _random.NextBytes(bytes);
        return bytes;
    }

    private byte[] Damage(byte[] frame)
    {
        var at = _random.Next(frame.Length);
        return _random.Next(5) switch
        {
            0 => frame[..at],
            1 => [.. frame[..at], .. Noise(8), .. frame[at..]],
            2 => [.. frame[..at], (byte)_random.Next(256), .. frame[(at + 1)..]],
            3 => [.. frame, .. Noise(200)],
            _ => Noise(250),
        };
    }

    /// <summary>Plays its answer to a request in random pieces, then hangs up.</summary>
    private sealed class Recording(Func<byte[], byte[]> answer, Random random) : IChannel
    {
        private byte[] _bytes = [];
        private int? _played;

        public bool IsOpen => false;

        public TimeSpan ByteTime => TimeSpan.Zero;

        public void Open(Deadline deadline) => _played = null;

        public void Send(ReadOnlySpan<byte> bytes) => (_bytes, _played) = (answer(bytes.ToArray()), 0);

        public int Receive(Span<byte> buffer, TimeSpan wait)
        {
            if (_played is not { } from)
            {
                return 0;
            }

            var count = from < _bytes.Length ? Math.Min(random.Next(1, 40), Math.Min(buffer.Length, _bytes.Length - from)) : throw new ChannelLostException("hung up");
            _bytes.AsSpan(from, count).CopyTo(buffer);
            _played += count;
            return count;
        }

        public void Dispose() => _played = null;
    }
}
