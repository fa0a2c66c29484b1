using System.Net.ServerSentEvents;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Interfaces;

/// <summary>What the page, Prometheus and the DCS read.</summary>
public sealed class FeedTests
{
    [NeedsFact(Peers.Pymodbus)]
    public async Task Fifty_streams_one_of_them_stalled_all_get_red_and_the_scan_goes_on()
    {
        // Long names make each frame large, so the stalled client's buffers fill at once.
        var padding = string.Join(", ", Enumerable.Range(0, 10).Select(i => $"g{i}: {{name: {new string('n', 50_000)}, signals: [GD-1], level: 90, vote: 1}}"));
        using var plant = new LivePlant(start: false);
        File.WriteAllText(plant.Service.SiteFile, Regex.Replace(File.ReadAllText(plant.Service.SiteFile), "detectors:\n  (.*)", $"detectors: {{$1, {padding}}}"));
        plant.Service.Start();
        using var client = plant.Service.Client().WhenUp();
        using var stalled = new TcpClient { ReceiveBufferSize = 1024 };
        await stalled.ConnectAsync("127.0.0.1", plant.Service.Port);
        await stalled.GetStream().WriteAsync("GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray());
        for (var i = 0; i < 12; i++)
        {
            plant.Plc.SetCoil(1, i % 2 == 0);
            plant.Service.Until(status => Assert.Equal(i % 2 == 0 ? 1 : 0.7, status.Item("conditions", "cloud-ignites").Number("value")));
        }

        var streams = await Task.WhenAll(Enumerable.Range(0, 49).Select(_ => client.GetStreamAsync("/api/events")));
        var waiting = Task.WhenAll(streams.Select(RedThenTickAsync));
        await Task.Run(plant.TurnRed);

        Assert.All(await waiting.WaitAsync(Eventually.Patience), scans => Assert.True(scans.Later > scans.AtRed));

        static async Task<(long AtRed, long Later)> RedThenTickAsync(Stream stream)
        {
            long? atRed = null;
            await foreach (var frame in SseParser.Create(stream).EnumerateAsync())
            {
                var data = JsonNode.Parse(frame.Data)!;
                if (frame.EventType == "tick" && (long)data["scans"]! > atRed)
                {
                    return (atRed.Value, (long)data["scans"]!);
                }

                atRed ??= data.Text("zone") == "red" ? (long)data["scans"]! : null;
            }

            throw new IOException("The stream ended.");
        }
    }

    [NeedsFact("promtool", Peers.Pymodbus)]
    public async Task Metrics_pass_promtool_and_show_red()
    {
        using var plant = new LivePlant();
        using var client = plant.Service.Client().WhenUp();
        plant.TurnRed();

        var metrics = await client.GetStringAsync("/metrics");
        using var promtool = new ChildProcess("promtool", ["check", "metrics"]);
        await promtool.Input.WriteAsync(metrics);
        promtool.Input.Close();

        promtool.Wait().Succeeded();
        Assert.Contains("\nedgerisk_zone 3\n", metrics);
        Assert.Contains("edgerisk_barrier_state{barrier=\"foam\"} 4", metrics);
        var alerted = Regex.Matches(await File.ReadAllTextAsync(Checkout.File("deploy/fleet/alerts.yml")), @"edgerisk_\w+").Select(match => match.Value);
        Assert.All(alerted, name => Assert.Contains($"# TYPE {name} ", metrics));
    }

    [NeedsFact("promtool")]
    public void The_example_fleet_files_are_sound_and_their_alerts_fire()
    {
        Assert.Contains("SUCCESS", ChildProcess.Run("promtool", "check", "config", "--syntax-only", Checkout.File("deploy/fleet/prometheus.yml")).Succeeded().Output);
        Assert.Contains("SUCCESS", ChildProcess.Run("promtool", "test", "rules", Checkout.File("tests/EdgeRisk.FunctionalTests/Interfaces/alerts-test.yml")).Succeeded().Output);
    }

    [NeedsFact("mbpoll", Peers.Pymodbus)]
    public void Mbpoll_reads_the_zone_and_pinned_points_and_cannot_write()
    {
        var port = Peers.FreePort();
        using var plant = new LivePlant($"modbus-server: {{listen: \"127.0.0.1:{port}\", pin: {{lc/foam: 100, alarm/red/{LivePlant.PoolVce}: 101}}}}");
        var map = ChildProcess.EdgeRisk("registers", plant.Service.SiteFile, "--json").Json;
        var scenario = (int)map.Items("registers").Single(register => register.Text("point") == $"zone/{LivePlant.PoolVce}")["address"]!;
        Eventually.Passes(() => Assert.Equal([2, 200, 1], new[] { Read(1), Read(100), Read(scenario) }));
        var beat = Read(0);

        plant.TurnRed();
        Assert.Equal([3, 0, 6, 3, (int)map["check"]!], new[] { Read(1), Read(100), Read(101), Read(scenario), Read(9) });
        Assert.Contains("Illegal function", Mbpoll(1, "1").Error);
        Eventually.Passes(() => Assert.NotEqual(beat, Read(0)));

        File.WriteAllText(plant.Service.SiteFile, File.ReadAllText(plant.Service.SiteFile).Replace("barriers:\n", "barriers:\n  new: {lc: 1}\n"));
        plant.Plc.SetFloat(0, 5);
        plant.Service.Command("reload").Succeeded();
        Eventually.Passes(() => Assert.Equal(100, Read(100)));
        Assert.NotEqual((int)map["check"]!, Read(9));

        Outcome Mbpoll(int address, params string[] write) => ChildProcess.Run("mbpoll", ["-0", "-1", "-o", "10", "-p", $"{port}", "-r", $"{address}", "127.0.0.1", .. write]);

        int Read(int address) => int.Parse(Regex.Match(Mbpoll(address).Succeeded().Output, @"\]:\s+(\d+)").Groups[1].Value);
    }
}
