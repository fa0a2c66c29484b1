using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.UnitTests.Field;

/// <summary>Seeded damage to Modbus frames, for the client and the server.</summary>
public sealed class FrameFuzzTests
{
    private const int Runs = 20_000;

    private readonly Random _random = new(502);

    [Fact]
    public void An_rtu_request_is_the_frame_that_pymodbus_builds() =>
        Assert.Equal("1103006B00037687", Convert.ToHexString(RtuFrame.Write(ModbusRequest.Read(17, ModbusTable.HoldingRegister, 107, 3), new byte[8])));

    [Fact]
    public void An_rtu_reply_is_found_among_noise_and_never_with_up_to_three_bits_wrong()
    {
        for (var run = 0; run < Runs; run++)
        {
            var (request, pdu) = AnyRead();
            byte[] body = [request.Unit, .. pdu];
            var crc = RtuFrame.Crc(body);
            byte[] frame = [.. body, (byte)crc, (byte)(crc >> 8)];
            Assert.Equal(pdu, RtuFrame.FindReply(request, [.. Noise(20), .. frame, .. Noise(20)]).ToArray());

            foreach (var bit in Enumerable.Range(0, _random.Next(1, 4)).Select(_ => _random.Next(8 * frame.Length)).Distinct())
            {
                frame[bit / 8] ^= (byte)(1 << (bit % 8));
            }

            Assert.True(RtuFrame.FindReply(request, frame).IsEmpty);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_client_fed_damaged_replies_gives_a_link_error_or_a_reply_of_the_right_size(bool tcp)
    {
        var (accepted, refused) = (0, 0);
        for (var run = 0; run < Runs / 10; run++)
        {
            var (request, pdu) = AnyRead();
            byte[] body = [request.Unit, .. pdu];
            var crc = RtuFrame.Crc(body);
            var channel = new Recording(Damage(tcp ? [0, 1, 0, 0, 0, (byte)body.Length, .. body] : [.. body, (byte)crc, (byte)(crc >> 8)]), _random);
            using ModbusClient client = tcp ? new ModbusTcpClient(new TcpBus("plc", 502), channel) : new ModbusRtuClient(new TcpBus("plc", 502), channel);
            try
            {
                var reply = client.Exchange(request, TimeSpan.FromMinutes(1), () => false);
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

    private (ModbusRequest Request, byte[] Reply) AnyRead()
    {
        var table = (ModbusTable)_random.Next(1, 5);
        var request = ModbusRequest.Read((byte)_random.Next(1, 248), table, _random.Next(60_000), _random.Next(1, _random.Next(2) == 0 ? 4 : table.LongestRead() + 1));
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

    /// <summary>Plays its bytes in random pieces once a request is sent, then hangs up.</summary>
    private sealed class Recording(byte[] bytes, Random random) : IChannel
    {
        private int? _played;

        public bool IsOpen => false;

        public TimeSpan ByteTime => TimeSpan.Zero;

        public void Open(Deadline deadline) => _played = null;

        public void Send(ReadOnlySpan<byte> bytes) => _played = 0;

        public int Receive(Span<byte> buffer, TimeSpan wait)
        {
            if (_played is not { } from)
            {
                return 0;
            }

            var count = from < bytes.Length ? Math.Min(random.Next(1, 40), Math.Min(buffer.Length, bytes.Length - from)) : throw new ChannelLostException("hung up");
            bytes.AsSpan(from, count).CopyTo(buffer);
            _played += count;
            return count;
        }

        public void Dispose() => _played = null;
    }
}
