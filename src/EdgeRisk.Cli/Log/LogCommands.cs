using System.CommandLine;

namespace EdgeRisk.Cli.Log;

internal static class LogCommands
{
    public static Command[] All => [LogCommand.Create(), BackupCommand.Create()];
}
