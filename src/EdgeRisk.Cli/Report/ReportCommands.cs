using System.CommandLine;

namespace EdgeRisk.Cli.Report;

internal static class ReportCommands
{
    public static Command[] All => [ReportCommand.Create()];
}
