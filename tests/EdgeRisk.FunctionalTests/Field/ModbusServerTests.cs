using System.Net;
using System.Net.Sockets;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

public sealed class ModbusServerTests
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);
    private static readonly byte[] ReadRegister0 = [0, 9, 0, 0, 0, 6, 1, 3, 0, 0, 0, 1];

    private readonly MemoryBank _bank = new();

    [NeedsFact("mbpoll")]
    public void Mbpoll_reads_all_four_tables_and_writes_with_all_four_functions()
    {
        using var server = ModbusServer.Start(AnyPort, _bank);
        _bank.SetFloat(4, 8.5f);
        _bank.Set(ModbusTable.InputRegister, 1, 321);
        _bank.Set(ModbusTable.DiscreteInput, 8, 1);

        Array.ForEach(["-t 0 -r 0 HOST 1", "-t 0 -r 7 HOST 1 0 1", "-t 4 -r 0 HOST 7", "-t 4 -r 1 HOST 8 9"], write => Mbpoll(server, write).Succeeded());

        Assert.Equal("1 0 0 0 0 0 0 1 0 1", Values(server, "-t 0 -r 0 -c 10"));
        Assert.Equal("0 1", Values(server, "-t 1 -r 7 -c 2"));
        Assert.Equal("0 321", Values(server, "-t 3 -r 0 -c 2"));
        Assert.Equal("7 8 9", Values(server, "-t 4 -r 0 -c 3"));
        Assert.Equal("8.5", Values(server, "-t 4:float -B -r 4"));
        Assert.Contains("Illegal data address", Mbpoll(server, "-t 4 -r 999 -c 2 HOST").Error);
    }

    [NeedsFact("mbpoll")]
    public void A_read_only_bank_refuses_writes()
    {
        using var server = ModbusServer.Start(AnyPort, new ReadOnlyBank(_bank));

        Assert.Contains("Illegal function", Mbpoll(server, "-t 0 -r 0 HOST 1").Error);
        Assert.Equal("0", Values(server, "-t 0 -r 0"));
    }

    [Fact]
    public void Stalled_clients_make_way_and_do_not_push_out_a_working_one()
    {
        using var server = ModbusServer.Start(AnyPort, _bank, mostClients: 3);
        using var working = Connect(server);
        Ask(working);

        var stalled = Enumerable.Range(0, 10).Select(_ => Connect(server, ReadRegister0[..5])).ToList();

        using var late = Connect(server);
        Ask(late);
        Ask(working);
        Assert.True(IsClosed(stalled[0]));
        stalled.ForEach(client => client.Dispose());
    }

    [Fact]
    public void A_client_that_stalls_in_a_request_or_speaks_another_protocol_is_dropped_and_a_quiet_one_is_kept()
    {
        using var hasty = ModbusServer.Start(AnyPort, _bank, idle: TimeSpan.FromMilliseconds(100));
        using var patient = ModbusServer.Start(AnyPort, _bank, idle: TimeSpan.FromHours(1));
        using var quiet = Connect(hasty);
        Ask(quiet);
        using var idle = Connect(hasty, ReadRegister0[..8]);
        using var browser = Connect(patient, "GET / HTTP/1.1\r\n"u8.ToArray());

        Assert.True(IsClosed(idle));
        Assert.True(IsClosed(browser));
        Ask(quiet);
    }

    [Fact]
    public void A_port_in_use_is_refused_in_words_and_is_free_again_at_once_after_a_stop()
    {
        var server = ModbusServer.Start(new IPEndPoint(IPAddress.Loopback, Peers.FreePort()), _bank);
        using var client = Connect(server);
        Ask(client);
        Assert.Contains($"cannot serve Modbus on {server.EndPoint}", Assert.Throws<FailureException>(() => ModbusServer.Start(server.EndPoint, _bank)).Message);

        server.Dispose();

        Assert.True(IsClosed(client));
        using var again = ModbusServer.Start(server.EndPoint, _bank);
    }

    private static Outcome Mbpoll(ModbusServer server, string arguments) =>
        ChildProcess.Run("mbpoll", $"-1 -0 -q -o 10 -p {server.EndPoint.Port} {arguments.Replace("HOST", "127.0.0.1")}".Split(' '));

    private static string Values(ModbusServer server, string arguments) => string.Join(' ',
        Mbpoll(server, $"{arguments} HOST").Succeeded().Output.Split('\n').Where(line => line.StartsWith('[')).Select(line => line.Split(':')[1].Trim()));

    private static Socket Connect(ModbusServer server, byte[]? first = null)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveTimeout = (int)Eventually.Patience.TotalMilliseconds };
        socket.Connect(server.EndPoint);
        socket.Send(first ?? []);
        return socket;
    }

    private static void Ask(Socket client)
    {
        client.Send(ReadRegister0);
        var reply = new byte[20];
        var length = client.Receive(reply);
        Assert.Equal([0, 9, 0, 0, 0, 5, 1, 3, 2, 0, 0], reply[..length]);
    }

    private static bool IsClosed(Socket client) => client.Poll(Eventually.Patience, SelectMode.SelectRead) && client.Available == 0;

    private sealed class ReadOnlyBank(MemoryBank bank) : IRegisterBank
    {
        public ModbusError Read(byte unit, ModbusTable table, int address, Span<ushort> values) => bank.Read(unit, table, address, values);
    }
}
