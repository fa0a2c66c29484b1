using System.CommandLine;

namespace EdgeRisk.Cli.Commissioning;

internal static class CommissioningCommands
{
    public static Command[] All => [ProbeCommand.Create(), SafeOutputsCommand.Create()];
}
