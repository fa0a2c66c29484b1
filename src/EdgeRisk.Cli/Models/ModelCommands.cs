using System.CommandLine;

namespace EdgeRisk.Cli.Models;

internal static class ModelCommands
{
    public static Command[] All => [BenchCommand.Create()];
}
