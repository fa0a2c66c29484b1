using System.CommandLine;
using EdgeRisk.Cli.Demo;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Field.Simulation;

namespace EdgeRisk.Benchmarks.Service;

/// <summary>What the real service costs on the demo site, after it has been through the whole story once.</summary>
internal static class FootprintBenchmark
{
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Measured = TimeSpan.FromSeconds(40);

    public static Command Create()
    {
        var command = new Command("footprint", "Measure processor time, memory and disk writes on the demo site");
        command.SetAction(async (_, cancel) =>
        {
            using var plant = new SimulatedPlant();
            using var service = await ServiceProcess.StartAsync(DemoCommand.SiteFor(plant.EndPoint));
            using var page = await service.Http.GetStreamAsync("/api/events", cancel);
            var reading = page.CopyToAsync(Stream.Null, cancel);
            foreach (var scene in Story.Main.Concat(Story.Later))
            {
                scene.Happen(plant);
                await Task.Delay(1000, cancel);
            }

            await Task.Delay(Settling, cancel);
            var (scans, time, written) = (await service.ScansAsync(), service.Process.TotalProcessorTime, Written(service));
            await Task.Delay(Measured, cancel);
            service.Process.Refresh();
            Screen.Line($"{(service.Process.TotalProcessorTime - time) / Measured:0.00%} of a core, {service.Process.WorkingSet64 / 1e6:0} MB resident "
                + $"({service.Process.PeakWorkingSet64 / 1e6:0} MB at most), {Written(service) - written} bytes written to disk in {Measured.TotalSeconds} s, "
                + $"{(await service.ScansAsync() - scans) / Measured.TotalSeconds:0} scans a second, {(reading.IsCompleted ? "no" : "one")} page open");
        });
        return command;
    }

    private static long Written(ServiceProcess service) =>
        long.Parse(File.ReadLines($"/proc/{service.Process.Id}/io").First(line => line.StartsWith("write_bytes", StringComparison.Ordinal)).Split(' ')[1]);
}
