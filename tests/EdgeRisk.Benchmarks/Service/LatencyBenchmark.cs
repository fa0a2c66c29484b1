using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using EdgeRisk.Cli.Demo;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Benchmarks.Service;

/// <summary>From a register changing in a PLC to the real service writing the beacon's coil there.</summary>
internal static class LatencyBenchmark
{
    private const int PollMs = 100;
    private const int Beacon = 11;

    public static Command Create()
    {
        var pages = new Option<int>("--pages") { Description = "Pages that follow the event stream and fetch the advice at each change", DefaultValueFactory = _ => 20 };
        var stalled = new Option<int>("--stalled") { Description = "Further streams that are never read" };
        var changes = new Option<int>("--changes") { DefaultValueFactory = _ => 300 };
        var hungDisk = new Option<bool>("--hung-disk") { Description = "Let the journal's syncs hang, with strace" };
        var command = new Command("latency", "Time a register's change to the alarm coil, on the demo site") { pages, stalled, changes, hungDisk };
        command.SetAction((parsed, cancel) => RunAsync(parsed.GetValue(pages), parsed.GetValue(stalled), parsed.GetValue(changes), parsed.GetValue(hungDisk), cancel));
        return command;
    }

    private static async Task RunAsync(int pages, int stalled, int changes, bool hungDisk, CancellationToken cancel)
    {
        using var plc = new Plc();
        using var server = ModbusServer.Start(new IPEndPoint(IPAddress.Loopback, 0), plc);
        using var service = await ServiceProcess.StartAsync(DemoCommand.SiteFor(server.EndPoint).Replace("hold: 3s", "hold: 0s"));
        if (hungDisk)
        {
            service.HangDisk();
        }

        using var done = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var readers = Enumerable.Range(0, pages).Select(_ => FollowAsync(service.Http, done.Token)).Concat(Enumerable.Range(0, stalled).Select(_ => StallAsync(service.Http.BaseAddress!, done.Token))).ToList();

        var (random, times) = (new Random(1), new List<double>());
        await Task.Factory.StartNew(
            () =>
            {
                for (var i = 0; i < changes && !cancel.IsCancellationRequested; i++)
                {
                    plc.Change(foamPressure: 9, beacon: false);
                    Thread.Sleep(random.Next(PollMs));
                    times.Add(plc.Change(foamPressure: 2, beacon: true).TotalMilliseconds);
                }
            },
            TaskCreationOptions.LongRunning);
        var ended = readers.Count(reader => reader.IsCompleted);
        await done.CancelAsync();
        Screen.Line($"{times.Count} alarms, polled every {PollMs} ms, {pages} pages, {stalled} stalled streams, {ended} ended early, {await service.EntriesWaitingAsync()} entries unwritten: "
            + $"median {times.Percentile(50):0.0} ms, p99 {times.Percentile(99):0.0} ms, most {times.Max():0.0} ms");
    }

    private static async Task FollowAsync(HttpClient http, CancellationToken done)
    {
        using var events = new StreamReader(await http.GetStreamAsync("/api/events", done));
        while (await events.ReadLineAsync(done) is { } line)
        {
            if (line == "event: status")
            {
                (await http.GetAsync("/api/advice", done)).Dispose();
            }
        }
    }

    private static async Task StallAsync(Uri page, CancellationToken done)
    {
        using var client = new TcpClient { ReceiveBufferSize = 1024 };
        await client.ConnectAsync(page.Host, page.Port, done);
        await client.GetStream().WriteAsync("GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray(), done);
        await Task.Delay(Timeout.Infinite, done);
    }

    /// <summary>The demo's PLC with the interlock bypassed, which notes when its beacon coil is written.</summary>
    private sealed class Plc : IWritableRegisterBank, IDisposable
    {
        private readonly MemoryBank _bank = new();
        private readonly AutoResetEvent _written = new(false);
        private long _writtenAt;

        public Plc()
        {
            _bank.SetCoil(0, true);
            Array.ForEach([0, 2, 4], pressure => _bank.SetFloat(pressure, 9));
            _bank.Set(ModbusTable.HoldingRegister, 10, 4000, 4000, 4000, 4000, 4000);
        }

        public TimeSpan Change(float foamPressure, bool beacon)
        {
            var start = Stopwatch.GetTimestamp();
            _bank.SetFloat(0, foamPressure);
            do
            {
                if (!_written.WaitOne(TimeSpan.FromSeconds(10)))
                {
                    throw new TimeoutException("The beacon's coil was not written.");
                }
            }
            while (_bank.Coil(Beacon) == beacon);

            return Stopwatch.GetElapsedTime(start, Volatile.Read(ref _writtenAt));
        }

        public ModbusError Read(byte unit, ModbusTable table, int address, Span<ushort> values) => _bank.Read(unit, table, address, values);

        public ModbusError Write(byte unit, ModbusTable table, int address, ReadOnlySpan<ushort> values)
        {
            if (address == Beacon)
            {
                Volatile.Write(ref _writtenAt, Stopwatch.GetTimestamp());
            }

            var result = _bank.Write(unit, table, address, values);
            _written.Set();
            return result;
        }

        public void Dispose() => _written.Dispose();
    }
}
