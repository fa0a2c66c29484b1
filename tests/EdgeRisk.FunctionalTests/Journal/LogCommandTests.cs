using EdgeRisk.Analysis.Log;
using EdgeRisk.Journal;
using EdgeRisk.Model.Settings;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Journal;

public sealed class LogCommandTests : IDisposable
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 4, 12, 0, 0, TimeSpan.Zero);

    private readonly LoggingPlant _plant = new() { Through = ["env", "TZ=UTC"] };

    public LogCommandTests()
    {
        using var journal = LiveJournal.Open(_plant.Data, Retention.Default, TimeProvider.System);
        journal.Append(new LogEntry(Noon, LogKind.Barrier, "foam", "LC2", "LC0", "PT-320 = 2.1 bar"));
        journal.Append(new LogEntry(DateTimeOffset.UnixEpoch, LogKind.Zone, "breach/pool-vce", "yellow", "red", "no foam") { Frequency = 2.5e-5 });
        journal.Append(new LogEntry(Noon.AddDays(1), LogKind.Override, "Насос", null, "LC1", "=1+1,\n\u001b[2J[red]") { By = "ann" });
    }

    public void Dispose() => _plant.Dispose();

    [Fact]
    public void The_table_is_aligned_and_plain_in_a_pipe() => Assert.Equal(
        """
        SEQ  TIME (UTC)           KIND      SUBJECT          CHANGE         CAUSE
        1    2026-03-04 12:00:00  barrier   foam             LC2 -> LC0     PT-320 = 2.1 bar
        2    1970-01-01 00:00:00  zone      breach/pool-vce  yellow -> red  no foam (now 2.50e-5)
        3    2026-03-05 12:00:00  override  Насос            LC1            =1+1,\n\u001b[2J[red] (by ann)

        """,
        _plant.Run("log").Succeeded().Output);

    [Fact]
    public void CSV_keeps_a_formula_as_text() => Assert.Equal(
        "seq,time,kind,subject,from,to,cause,frequency,by,site_hash\r\n3,2026-03-05T12:00:00.000Z,override,Насос,,LC1,\"'=1+1,\n\u001b[2J[red]\",,ann,\r\n",
        _plant.Run("log", "--csv", "--last", "1").Succeeded().Output.TrimStart('\ufeff'));

    [Fact]
    public void Filters_give_the_same_entries_from_the_file_and_from_the_service()
    {
        void Check()
        {
            string Found(params string[] filters) => string.Join(' ', _plant.Run(["log", "--json", .. filters]).JsonLines.Select(entry => (int)entry["seq"]!));

            Assert.Equal("1", Found("--since", "2026-03-04", "--until", "4 March 2026"));
            Assert.Equal("2 3", Found("--until", "2026-03-05 13:30 +01:00", "--kind", "zone,barrier", "--kind", "override", "--last", "2"));
            Assert.Equal("2", Found("--subject", "pool-*", "--to", "RED", "--after", "1"));
            Assert.Equal("3", Found("--search", "=1+1", "--subject", "насос"));
        }

        Check();
        _plant.Start();
        Eventually.Passes(() => _plant.Run("status").Succeeded());
        Check();
    }

    [Theory]
    [InlineData("log --since 03/04/2026", "could be 3 April or 4 March")]
    [InlineData("log --since 1h --until 2h", "is later than --until")]
    [InlineData("log --kind zones", "did you mean 'zone'?")]
    [InlineData("log --json --csv", "not both")]
    [InlineData("backup DATA/journal.db --force", "belongs to a service's journal")]
    [InlineData("backup DATA/../site.yaml", "exists")]
    public void A_mistake_is_refused_with_its_cause(string line, string cause)
    {
        var outcome = _plant.Run([.. line.Split(' ').Select(word => word.Replace("DATA", _plant.Data))]);

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public void A_folder_without_a_journal_is_not_an_empty_log()
    {
        var outcome = ChildProcess.EdgeRisk("log", "--csv", "--data", _plant.Folder["typo"]);

        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Contains("there is no journal", outcome.Error);
        Assert.False(Directory.Exists(_plant.Folder["typo"]));
    }

    [Fact]
    public void Following_ends_quietly_when_its_reader_has_gone()
    {
        _plant.Through = ["bash", "-o", "pipefail", "-c", "\"$@\" | head -1", "bash"];

        var outcome = _plant.Run("log", "--follow").Succeeded();

        Assert.StartsWith("SEQ", outcome.Output);
        Assert.DoesNotContain("pipe", outcome.Error);
    }

    [Fact]
    public void Following_goes_on_in_a_journal_that_was_replaced()
    {
        using var follower = _plant.Launch("log", "--follow", "--json");
        Eventually.True(() => follower.Error.Contains("not running"), "it has read the old journal");
        Array.ForEach(Directory.GetFiles(_plant.Data), File.Delete);

        _plant.Start();

        Eventually.Passes(() => Assert.Matches("\"seq\":3,.*\n.*\"seq\":1,.*started", follower.Output));
        Eventually.Passes(() => Assert.Contains("replaced", follower.Error));
    }

    [NeedsFact("unshare")]
    public void A_user_who_may_only_read_gets_the_log_of_a_killed_service()
    {
        _plant.Start();
        Eventually.Passes(() => _plant.Run("status").Succeeded());
        Eventually.True(() => _plant.Log.Count > 3, "the service logs");
        _plant.Kill();
        var log = _plant.Run("log", "--json").Output;
        ChildProcess.Run("chmod", "-R", "a-w", _plant.Data).Succeeded();
        try
        {
            // In an empty user namespace even root is bound by the permissions.
            _plant.Through = Environment.IsPrivilegedProcess ? ["unshare", "-U"] : [];
            Assert.Equal(log, _plant.Run("log", "--json").Succeeded().Output);
        }
        finally
        {
            ChildProcess.Run("chmod", "-R", "u+w", _plant.Data);
        }
    }
}
