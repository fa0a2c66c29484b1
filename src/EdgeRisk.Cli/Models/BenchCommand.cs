using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Models;

internal static class BenchCommand
{
    public static Command Create()
    {
        var (files, json) = (ModelFiles.Argument(), CommonOptions.Json());
        var command = new Command("bench", "Time a model on this machine, to see whether it fits the controller") { files, json };
        command.SetAction(parsed =>
        {
            var paths = parsed.GetRequiredValue(files);
            var result = ModelFiles.SiteAmong(paths) is { } site ? ModelBench.MeasureSite(site) : ModelBench.MeasureOpenPsa(paths);
            if (parsed.GetValue(json))
            {
                Screen.Json(result);
            }
            else
            {
                Print(result);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static void Print(BenchResult result)
    {
        new Listing("Measure", "On this machine")
            .Row("Reading and compiling", Timing.Words(result.CompileMs * 1e6))
            .Row("Peak memory", $"{result.PeakMemoryBytes >> 20} MB")
            .Row("Nodes", $"{result.Nodes:N0}")
            .Row("One evaluation", Timing.Words(result.EvaluateNs))
            .Row("Allocated by it", $"{result.AllocatedBytes} bytes")
            .Print();
        var allowance = $"{Figures.Percent(BenchResult.MostOfAPoll)} of a {result.PollMs} ms poll interval";
        Screen.Line(
            result.Fits ? Cell.Bold("It fits: ") : Cell.Alarm("It does not fit: "),
            result.Fits ? $"one evaluation takes no more than {allowance}." : $"one evaluation takes more than {allowance}. Poll less often, or split the model.");
    }
}
