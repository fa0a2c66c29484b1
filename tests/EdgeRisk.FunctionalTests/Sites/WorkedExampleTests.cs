using System.Text.Json.Nodes;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Sites;

/// <summary>ARAMIS appendix 15, through <c>check</c> and <c>evaluate</c>.</summary>
public sealed class WorkedExampleTests
{
    private static readonly string Site = Checkout.File("config/ethylene-oxide.yaml");

    [Fact]
    public void It_gives_the_papers_eleven_frequencies_and_six_reference_scenarios()
    {
        // Table 8 and section 15. The paper cuts its figures short, so they agree within 3%.
        (string Id, double Frequency, string Class, bool Reference)[] paper =
        [
            ("pool-fire", 1.07e-5, "C2", true), ("foamed-pool-vce", 4.9e-6, "C3", true), ("foamed-pool-flash-fire", 2.5e-6, "C2", false),
            ("foamed-pool-toxic-cloud", 3.18e-6, "C2", false), ("pool-vce", 4.9e-8, "C4", false), ("pool-flash-fire", 2.5e-8, "C3", false),
            ("pool-toxic-cloud", 3.21e-8, "C3", false), ("jet-fire", 1.5e-5, "C2", true), ("jet-vce", 3e-6, "C4", true),
            ("jet-flash-fire", 1.5e-6, "C3", true), ("jet-toxic-cloud", 1.9e-6, "C3", true),
        ];

        var result = ChildProcess.EdgeRisk("evaluate", Site, "--json").Json;

        Assert.Equal(paper.Length, result.Items("scenarios").Count);
        Assert.All(paper, row =>
        {
            var scenario = Scenario(result, row.Id);
            BruteForce.AssertClose(row.Frequency, scenario.Number("frequency"), 0.03, row.Id);
            Assert.Equal((row.Class, row.Reference ? "yellow" : "green"), (scenario.Text("class"), scenario.Text("zone")));
        });
    }

    [Theory]
    [InlineData(1, 2, "yellow", 4.3e-5, 1.075e-5, 4.9665e-6, 5.0167e-8, 3.01e-6)]
    [InlineData(0, 2, "yellow", 1.33e-4, 3.325e-5, 1.5362e-5, 1.5517e-7, 9.31e-6)]
    [InlineData(1, 0, "yellow", 4.3e-5, 1.075e-5, 0, 5.0167e-6, 3.01e-6)]
    [InlineData(0, 0, "red", 1.33e-4, 3.325e-5, 0, 1.5517e-5, 9.31e-6)]
    public void Either_impairment_is_tolerable_and_both_are_red(int interlock, int foam, string zone, double breach, double poolFire, double foamedVce, double poolVce, double jetVce)
    {
        var result = ChildProcess.EdgeRisk("evaluate", Site, "--json", "--set", $"overfill-trip={interlock}", "--set", $"foam={foam}").Json;

        Assert.Equal(zone, result.Text("zone"));
        BruteForce.AssertClose(breach, result.Item("bowties", "large-breach").Number("frequency"));
        Assert.All(new[] { ("pool-fire", poolFire), ("foamed-pool-vce", foamedVce), ("pool-vce", poolVce), ("jet-vce", jetVce) },
            row => BruteForce.AssertClose(row.Item2, Scenario(result, row.Item1).Number("frequency"), 5e-5, row.Item1));
    }

    [Fact]
    public void Check_lists_mistakes_on_standard_error_and_exits_with_2()
    {
        using var folder = new TempFolder();
        var file = folder.Write("site.yaml", File.ReadAllText(Site).Replace("[fire-wall]", "[fire-wal]").Replace("vote: 2", "vote: 9"));

        var outcome = ChildProcess.EdgeRisk("check", file);

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Matches($@"^{file}:27:\d+: 'vote'.*\n{file}:\d+:\d+: unknown barrier 'fire-wal'; did you mean 'fire-wall'\?\n$", outcome.Error);
        Assert.Contains("11 scenarios", ChildProcess.EdgeRisk("check", Site).Succeeded().Output);
    }

    [Theory]
    [InlineData(2, "did you mean 'status'", "stauts")]
    [InlineData(2, "did you mean 'foam'", "evaluate", "SITE", "--set", "fom=0")]
    [InlineData(2, "BARRIER=LC", "evaluate", "SITE", "--set", "foam=1,5")]
    [InlineData(2, "--listen must be", "run", "SITE", "--listen", "8750")]
    [InlineData(2, "missing.yaml", "check", "missing.yaml")]
    [InlineData(1, "no service is running", "status", "--data", "missing")]
    public void A_command_that_cannot_be_carried_out_says_why(int status, string message, params string[] arguments)
    {
        var outcome = ChildProcess.EdgeRisk([.. arguments.Select(argument => argument == "SITE" ? Site : argument)]);

        Assert.Equal(status, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void Users_text_cannot_steer_the_terminal_and_a_pipe_gets_no_colour()
    {
        using var folder = new TempFolder();
        var file = folder.Write("site.yaml", File.ReadAllText(Site).Replace("name: Ethylene oxide storage", "name: \"[red]tank\\e[2J\""));

        var output = ChildProcess.EdgeRisk("evaluate", file).Succeeded().Output;

        Assert.StartsWith(@"[red]tank\u001b[2J by design: yellow", output);
        Assert.DoesNotContain('\e', output);
    }

    private static JsonNode Scenario(JsonNode result, string id) => result.Item("scenarios", $"large-breach/{id}");
}
