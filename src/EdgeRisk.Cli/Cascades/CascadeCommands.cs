using System.CommandLine;

namespace EdgeRisk.Cli.Cascades;

internal static class CascadeCommands
{
    public static Command[] All => [CascadesCommand.Create()];
}
