using System.Diagnostics;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Engine.OpenPsa;
using EdgeRisk.Engine.Tapes;
using EdgeRisk.Files.Sites;

namespace EdgeRisk.Cli.Models;

/// <summary>Times a site or an Open-PSA model on this machine, with no devices.</summary>
internal static class ModelBench
{
    private static readonly TimeSpan Duration = TimeSpan.FromMilliseconds(600);
    private static readonly TimeSpan PollWithoutDevices = TimeSpan.FromMilliseconds(100);

    public static BenchResult MeasureOpenPsa(IReadOnlyList<string> files)
    {
        var clock = Stopwatch.StartNew();
        var model = CompiledModel.Of(ModelEvaluation.Read(files, null));
        return Measure(model.Tape, clock.Elapsed, PollWithoutDevices);
    }

    public static BenchResult MeasureSite(string file)
    {
        var clock = Stopwatch.StartNew();
        var program = SiteFile.Compile(file);
        var compile = clock.Elapsed;
        Screen.Warnings(program.Site.Warnings);
        return Measure(program.Tape, compile, program.Site.Wiring.Devices.Select(device => device.Poll).DefaultIfEmpty(PollWithoutDevices).Min());
    }

    private static BenchResult Measure(Tape tape, TimeSpan compile, TimeSpan poll)
    {
        var values = tape.NewValues();
        var timing = Timing.Of(() => tape.Evaluate(values), Duration);
        using var process = Process.GetCurrentProcess();
        return new BenchResult(compile.TotalMilliseconds, timing.Nanoseconds, timing.AllocatedBytes, tape.Length, process.PeakWorkingSet64, poll.TotalMilliseconds);
    }
}
