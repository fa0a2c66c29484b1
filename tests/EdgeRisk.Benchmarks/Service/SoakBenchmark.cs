using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.Benchmarks.Service;

/// <summary>The real service, scanning flat out while its devices come and go and its barriers flap. Nothing that it holds may grow.</summary>
internal static partial class SoakBenchmark
{
    private const int Devices = 4;
    private const int Samples = 10;

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(45);

    public static Command Create()
    {
        var scans = new Option<long>("--scans") { DefaultValueFactory = _ => 10_000_000 };
        var command = new Command("soak", "Watch memory, handles and threads over many scans with flapping devices") { scans };
        command.SetAction((parsed, cancel) => RunAsync(parsed.GetValue(scans), cancel));
        return command;
    }

    private static async Task RunAsync(long scans, CancellationToken cancel)
    {
        var devices = Enumerable.Range(0, Devices).Select(_ => new FlappingDevice()).ToList();
        try
        {
            using var service = await ServiceProcess.StartAsync(Site(devices));
            var (clock, random) = (Stopwatch.StartNew(), new Random(1));
            for (var sample = 1; sample <= Samples && clock.Elapsed < Longest; await Task.Delay(100, cancel))
            {
                devices[random.Next(Devices)].Flap(random);
                if (await service.ScansAsync() is var done && done >= sample * scans / Samples)
                {
                    var entries = (long)System.Text.Json.Nodes.JsonNode.Parse(await service.Http.GetStringAsync("/api/log?order=newest&limit=1", cancel))!["seq"]!;
                    service.Process.Refresh();
                    Screen.Line($"{done,10} scans  {clock.Elapsed.TotalSeconds,4:0} s  {devices.Sum(device => device.Outages),5} outages  {entries,7} entries  "
                        + $"{service.Process.WorkingSet64 / 1e6,4:0} MB  {service.Process.HandleCount,4} handles  {service.Process.Threads.Count,3} threads");
                    sample++;
                }
            }
        }
        finally
        {
            devices.ForEach(device => device.Dispose());
        }
    }

    // A request for each register, and a scan for each answer.
    private static string Site(List<FlappingDevice> devices)
    {
        var lines = devices.Select((device, i) => $"  d{i}: {{modbus-tcp: \"{device.EndPoint}\", poll: 1ms, timeout: 100ms, stale: 200ms, block-size: 1}}");
        var site = DeviceLine().Replace(GeneratedSite.Text(Devices), string.Join('\n', lines));
        return $"{SignalDevice().Replace(site, "$1{device: d$2")}\nhold: 0s";
    }

    [GeneratedRegex("^  plc:.*$", RegexOptions.Multiline)]
    private static partial Regex DeviceLine();

    [GeneratedRegex(@"(s(\d+)-\d: )\{device: plc")]
    private static partial Regex SignalDevice();

    private sealed class FlappingDevice : IDisposable
    {
        private const int Registers = Devices * GeneratedSite.BarriersEach;

        private readonly MemoryBank _bank = new();
        private ModbusServer? _server;

        public FlappingDevice() => EndPoint = (_server = ModbusServer.Start(new IPEndPoint(IPAddress.Loopback, 0), _bank)).EndPoint;

        public IPEndPoint EndPoint { get; }

        public int Outages { get; private set; }

        public void Flap(Random random)
        {
            Enumerable.Range(0, Registers).ToList().ForEach(register => _bank.SetRegister(register, (ushort)random.Next(16)));
            if (_server is null)
            {
                _server = ModbusServer.Start(EndPoint, _bank);
            }
            else if (random.Next(8) == 0)
            {
                Dispose();
                Outages++;
            }
        }

        public void Dispose()
        {
            _server?.Dispose();
            _server = null;
        }
    }
}
