using System.CommandLine;

namespace EdgeRisk.Cli.Installation;

internal static class CompletionCommand
{
    public static Command Create()
    {
        var shell = new Argument<string>("SHELL") { Description = "bash or zsh", HelpName = "SHELL" }.AcceptOnlyFromAmong("bash", "zsh");
        var command = new Command("completion", "Print the Tab completion that an installation sets up. In a checkout: source <(edgerisk completion bash)") { shell };
        command.SetAction(parsed =>
        {
            using var script = new StreamReader(typeof(CompletionCommand).Assembly.GetManifestResourceStream($"edgerisk.{parsed.GetRequiredValue(shell)}")!);
            Console.Write(script.ReadToEnd());
        });
        return command;
    }
}
