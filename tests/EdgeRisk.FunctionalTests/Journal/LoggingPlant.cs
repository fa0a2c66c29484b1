using System.Net;
using System.Text.Json.Nodes;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Journal;

/// <summary>The real service on a site where one coil turns twenty scenarios red, and another coil is the beacon.</summary>
internal sealed class LoggingPlant : IDisposable
{
    private const int Bypass = 0;
    private const int Beacon = 10;

    private readonly MemoryBank _plc = new();
    private readonly ModbusServer _server;
    private readonly string _site;
    private Timer? _storm;

    public LoggingPlant()
    {
        _server = ModbusServer.Start(new IPEndPoint(IPAddress.Loopback, 0), _plc);
        var tanks = Enumerable.Range(1, 20).Select(n => $"  tank-{n}: {{causes: {{frequency: 1.0e-3, barriers: [trip]}}, consequences: {{scenario: fire, class: C4}}}}");
        _site = Folder.Write("site.yaml", $$$"""
            edgerisk: 1
            name: Tank farm
            hold: 1ms
            matrix:
              C1: {yellow: 1.0e-4, red: 1.0e-2}
              C2: {yellow: 1.0e-5, red: 1.0e-3}
              C3: {yellow: 1.0e-6, red: 1.0e-4}
              C4: {yellow: 1.0e-7, red: 1.0e-5}
            devices:
              plc: {modbus-tcp: "{{{_server.EndPoint}}}", poll: 10ms, timeout: 10s, stale: 30s}
            signals:
              bypass: {device: plc, coil: {{{Bypass}}}}
            outputs:
              beacon: {device: plc, coil: {{{Beacon}}}, alarm: energised}
            barriers:
              trip: {lc: 3, rules: [{when: bypass, lc: 0, reason: Trip bypassed}]}
            bowties:
            {{{string.Join('\n', tanks)}}}
            """);
        Directory.CreateDirectory(Data);
    }

    public TempFolder Folder { get; } = new();

    public string Data => Folder["data"];

    /// <summary>A program and its arguments that every command is run through.</summary>
    public string[] Through { get; set; } = [];

    public ChildProcess? Service { get; private set; }

    /// <summary>The running service's system log.</summary>
    public string Said => Service!.Output + Service.Error;

    public IReadOnlyList<JsonNode> Log => Run("log", "--json").JsonLines;

    public string Faults => string.Join('\n', Run("status", "--json").Json["alarms"]!.AsArray()
        .Where(alarm => (string?)alarm!["kind"] == "service-fault" && (bool)alarm["active"]!).Select(alarm => (string?)alarm!["message"]));

    public static void AssertNoGap(IReadOnlyList<JsonNode> log) => Assert.Equal(Enumerable.Range(1, log.Count), log.Select(entry => (int)entry["seq"]!));

    public ChildProcess Launch(params string[] arguments)
    {
        string[] line = [.. Through, ChildProcess.EdgeRiskPath, .. arguments, "--data", Data];
        return new ChildProcess(line[0], line[1..]);
    }

    public ChildProcess LaunchService() => Launch("run", _site, "--listen", $"127.0.0.1:{Peers.FreePort()}");

    public Outcome Run(params string[] arguments)
    {
        using var command = Launch(arguments);
        return command.Wait();
    }

    /// <summary>Returns once the service has said that it started.</summary>
    public void Start()
    {
        var service = Service = LaunchService();
        Eventually.True(() => service.HasExited || Said.Contains("started"), "the service starts");
        Assert.False(service.HasExited, service.Error);
    }

    public void Stop()
    {
        Service!.Signal("TERM");
        Service.Wait().Succeeded();
        Kill();
    }

    public void Kill()
    {
        Service?.Dispose();
        Service = null;
    }

    /// <summary>Returns once the beacon has followed.</summary>
    public void SetRed(bool red)
    {
        _plc.SetCoil(Bypass, red);
        Eventually.True(() => _plc.Coil(Beacon) == red, $"the beacon goes {(red ? "on" : "off")}");
    }

    /// <summary>The zones that one scenario has entered, as the log tells them.</summary>
    public string Story() => string.Join(' ', Run("log", "--subject", "tank-1", "--kind", "zone", "--json").JsonLines.Select(entry => (string?)entry["to"]));

    public void Storm() => _storm = new Timer(_ => _plc.SetCoil(Bypass, !_plc.Coil(Bypass)), null, 0, 30);

    public void Dispose()
    {
        _storm?.Dispose();
        Kill();
        _server.Dispose();
        Folder.Dispose();
    }
}
