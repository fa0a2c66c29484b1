using System.CommandLine;
using System.Diagnostics;
using EdgeRisk.Analysis.Cascades;
using EdgeRisk.Cli.Models;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Factors;
using EdgeRisk.Files.Sites;

namespace EdgeRisk.Benchmarks.Cascades;

internal static class CascadeBenchmarks
{
    public static Command[] All
    {
        get
        {
            var only = new Option<string>("--only") { Description = "Only the plants whose name contains this" };
            var command = new Command("cascades", "Compiling and scanning cascades of 13 and 100 items") { only };
            command.SetAction(given =>
            {
                var table = new Listing("Compile", "Stories", "Steps", "Evaluate", "Bytes", "Error", "All failed", "Plant");
                foreach (var plant in CascadePlant.All.Where(plant => plant.Name.Contains(given.GetValue(only) ?? "")))
                {
                    Measure(plant, table);
                }

                table.Print();
            });
            return [command];
        }
    }

    private static void Measure(CascadePlant plant, Listing table)
    {
        var site = SiteFile.Parse(plant.Write(), "plant.yaml");
        var (program, compile) = Once(() => SiteCompiler.Compile(site));
        var (report, stories) = Once(() => CascadeReport.Of(program, program.DesignFactors()));
        var failed = CascadeReport.Of(program, [.. program.Factors.Select(factor => factor.Kind == FactorKind.Barrier ? 1 : factor.Design)], stories: 0);
        var values = program.Tape.NewValues();
        var scan = Timing.Of(() => program.Tape.Evaluate(values), TimeSpan.FromMilliseconds(200));
        table.Row(compile, stories, $"{program.Tape.Length}", Timing.Words(scan.Nanoseconds), $"{scan.AllocatedBytes}", Error(report), Error(failed), plant.Name);
    }

    private static string Error(CascadeReport report) => report.Exact ? "exact" : $"{report.Error:0.##%}";

    // Processor time, which other programs on the machine disturb least.
    private static (T Result, string Took) Once<T>(Func<T> work)
    {
        var before = Process.GetCurrentProcess().TotalProcessorTime;
        return (work(), Timing.Words((Process.GetCurrentProcess().TotalProcessorTime - before).TotalNanoseconds));
    }
}
