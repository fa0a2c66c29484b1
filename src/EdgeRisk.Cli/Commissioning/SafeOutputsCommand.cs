using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Field;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Commissioning;

internal static class SafeOutputsCommand
{
    public static Command Create()
    {
        var site = CommonOptions.Site();
        var command = new Command("safe-outputs", "Drive every output to its alarm state, as after the service has stopped or died. This sounds the horn") { site };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(site)));
        return command;
    }

    private static int Run(string path)
    {
        var (wiring, mistakes) = OutputSalvage.Load(path);
        var failures = FieldRuntime.SetAlarmState(wiring);
        foreach (var mistake in mistakes)
        {
            Console.Error.WriteLine(mistake);
        }

        foreach (var failure in failures)
        {
            Screen.Message(failure);
        }

        Screen.Line($"Set {Figures.Count(wiring.Outputs.Count - failures.Count, "output")} to the alarm state.");
        return mistakes.Count > 0 ? ExitStatus.BadInput : failures.Count > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }
}
