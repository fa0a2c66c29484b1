using System.Text.Json.Nodes;
using EdgeRisk.Tests.Support;
using Xunit.Abstractions;

namespace EdgeRisk.FunctionalTests.Journal;

public sealed class KillTests(ITestOutputHelper output)
{
    [Fact]
    public void Nothing_that_was_shown_is_lost_when_the_service_is_killed_in_a_storm()
    {
        var kills = int.Parse(Environment.GetEnvironmentVariable("EDGERISK_KILLS") ?? "3");
        var (random, shown, started) = (new Random(9), new List<JsonNode>(), 0);
        using var plant = new LoggingPlant();
        plant.Storm();
        plant.Start();
        Eventually.Passes(() => Assert.NotEmpty(plant.Log));
        using var follower = plant.Launch("log", "--follow", "--json");
        for (var kill = 1; kill <= kills; kill++)
        {
            var before = started;
            Eventually.True(() => (started = (int)plant.Run("log", "--to", "started", "--last", "1", "--json").JsonLines[0]["seq"]!) > before, "this run logs");
            Eventually.True(() => plant.Said.Contains("tank-1/fire"), "the storm reaches it");
            using var reader = plant.Launch("log", "--last", "500", "--json");
            Thread.Sleep(random.Next(700));
            plant.Kill();
            if (kill < kills)
            {
                plant.Start();
            }

            shown.AddRange(reader.Wait().JsonLines);
        }

        var log = plant.Run("log", "--json");
        var entries = log.JsonLines;
        LoggingPlant.AssertNoGap(entries);
        Eventually.Passes(() => Assert.Equal(log.Output, follower.Output));
        Assert.All(shown, entry => Assert.True(JsonNode.DeepEquals(entry, entries[(int)entry["seq"]! - 1])));
        Assert.Equal(kills - 1, entries.Count(entry => (string?)entry["to"] == "unclean-stop"));
        Assert.Empty(Directory.GetDirectories(plant.Data));

        // Each transition starts where the one before it ended, also across a kill.
        foreach (var scenario in entries.Where(entry => (string?)entry["kind"] == "zone").GroupBy(entry => (string?)entry["subject"]))
        {
            Assert.Equal(scenario.SkipLast(1).Select(entry => (string?)entry["to"]), scenario.Skip(1).Select(entry => (string?)entry["from"]));
        }

        output.WriteLine($"{kills} kills, {entries.Count} entries, none lost");
    }

    [Fact]
    public void A_second_service_is_refused_and_a_backup_in_a_storm_is_the_start_of_the_log()
    {
        using var plant = new LoggingPlant();
        plant.Storm();
        plant.Start();
        using var second = plant.LaunchService();
        Assert.Contains("already running", second.Wait() is { Status: 1 } refused ? refused.Error : "");
        Eventually.Passes(() => Assert.Contains("red", plant.Story()));

        plant.Run("backup", plant.Folder["live.db"]).Succeeded();
        plant.Kill();
        plant.Run("backup", plant.Folder["down.db"]).Succeeded();

        string Read(string path) => ChildProcess.EdgeRisk("log", "--json", "--data", path).Succeeded().Output;
        Assert.Contains("\"red\"", Read(plant.Folder["live.db"]));
        Assert.StartsWith(Read(plant.Folder["live.db"]), Read(plant.Data));
        Assert.Equal(Read(plant.Data), Read(plant.Folder["down.db"]));
    }

    [Fact]
    public void Monitoring_and_the_log_go_on_after_the_journal_was_damaged()
    {
        using var plant = new LoggingPlant();
        plant.Start();
        plant.SetRed(true);
        Eventually.Passes(() => Assert.EndsWith("red", plant.Story()));
        plant.Stop();
        var before = plant.Run("log", "--json").Output;
        using (var file = File.OpenWrite(Path.Combine(plant.Data, "journal.db")))
        {
            file.Write(new byte[8192]);
        }

        var damaged = plant.Run("log", "--json");
        Assert.Equal((1, before), (damaged.Status, damaged.Output));
        Assert.Contains("is damaged", damaged.Error);

        plant.Start();
        plant.SetRed(false);
        Eventually.Passes(() => Assert.EndsWith("red yellow", plant.Story()));
        Assert.StartsWith(before, plant.Run("log", "--json").Output);
        Assert.Single(plant.Log, entry => (string?)entry["to"] == "recovered");
        Assert.Single(Directory.GetDirectories(plant.Data, "damaged-*"));
    }
}
