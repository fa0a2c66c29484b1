using EdgeRisk.Analysis.Log;
using EdgeRisk.Cli.Log;

namespace EdgeRisk.UnitTests.Journal;

public sealed class LogFeedTests
{
    [Fact]
    public async Task A_query_keeps_its_own_end()
    {
        using var rig = new JournalRig();
        rig.Write(1, 10);
        rig.Close();
        using var feed = new LogFeed(rig.Folder.Path);
        var found = new List<LogEntry>();

        await feed.ReadAsync(new LogQuery { Before = 4 }, found.Add, CancellationToken.None);

        Assert.Equal(JournalRig.Entries(1, 3), found);
    }
}
