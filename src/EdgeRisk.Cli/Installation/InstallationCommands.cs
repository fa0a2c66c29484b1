using System.CommandLine;

namespace EdgeRisk.Cli.Installation;

internal static class InstallationCommands
{
    public static Command[] All => [];
}
