using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Installation;

public sealed class CompletionTests
{
    // Calls the function that the script registers, the way bash does at a Tab.
    private const string PressTab = """
        source <("$0" completion bash)
        COMP_WORDS=("$0" "$@")
        COMP_CWORD=$#
        read -ra registered < <(complete -p edgerisk)
        "${registered[-2]}" "$0"
        echo "${COMPREPLY[*]}"
        """;

    [NeedsTheory("bash")]
    [InlineData("sta", "status")]
    [InlineData("log --fo", "--follow")]
    [InlineData("log --kind ove", "override")]
    [InlineData("completion ", "bash zsh")]
    [InlineData("check ", "")]
    [InlineData("run sit", "")]
    public void Bash_completes_commands_options_and_values_and_leaves_file_names_alone(string typed, string offered)
    {
        var outcome = ChildProcess.Run("bash", ["-c", PressTab, ChildProcess.EdgeRiskPath, .. typed.Split(' ')]).Succeeded();

        Assert.Equal((offered, ""), (outcome.Output.TrimEnd(), outcome.Error));
    }

    [Fact]
    public void An_unknown_shell_is_refused_with_the_known_ones()
    {
        var outcome = ChildProcess.EdgeRisk("completion", "fish");

        Assert.Equal(2, outcome.Status);
        Assert.Contains("zsh", outcome.Error);
    }
}
