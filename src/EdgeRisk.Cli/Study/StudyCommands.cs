using System.CommandLine;

namespace EdgeRisk.Cli.Study;

internal static class StudyCommands
{
    public static Command[] All => [ScreenCommand.Create(), NewCommand.Create(), TreeCommand.Create(), ListCommand.Create()];
}
