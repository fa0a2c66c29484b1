using EdgeRisk.Analysis.Log;
using EdgeRisk.Cli.Connection;
using EdgeRisk.Journal;
using EdgeRisk.Model.Settings;
using EdgeRisk.Model.Words;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Journal;

public sealed class LogRouteTests
{
    [Fact]
    public async Task The_route_pages_backwards_exports_follows_and_refuses_what_it_does_not_know()
    {
        using var plant = new LoggingPlant();
        using (var journal = LiveJournal.Open(plant.Data, Retention.Default, TimeProvider.System))
        {
            for (var n = 1; n <= 2500; n++)
            {
                journal.Append(new LogEntry(DateTimeOffset.UnixEpoch, LogKind.Test, "foam", null, "tested", $"test {n}"));
            }
        }

        plant.Start();
        Eventually.Passes(() => plant.Run("status").Succeeded());
        using var client = new ServiceClient(plant.Data);
        using var patience = new CancellationTokenSource(Eventually.Patience);

        async Task<string[]> Lines(string query)
        {
            using var response = await client.OpenAsync($"/api/log?{query}", patience.Token);
            return (await response.Content.ReadAsStringAsync(patience.Token)).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        }

        Assert.Equal([1026, 1025, 1024, 1023], (await Lines("order=newest&before=1027&limit=4")).Select(line => Json.Read<LogEntry>(line).Seq));
        Assert.Equal(2501, (await Lines("kind=test&format=csv")).Length);

        var following = Lines("follow=true&kind=zone&to=red&limit=20");
        plant.SetRed(true);
        Assert.Equal(20, (await following).Select(line => Json.Read<LogEntry>(line).Subject).Distinct().Count());

        Assert.Contains("did you mean 'since'?", (await Assert.ThrowsAsync<BadInputException>(() => Lines("snice=2h"))).Message);
        Assert.Contains("whole number", (await Assert.ThrowsAsync<BadInputException>(() => Lines("limit=-1"))).Message);
    }
}
