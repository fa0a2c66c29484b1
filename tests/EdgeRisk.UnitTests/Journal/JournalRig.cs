using EdgeRisk.Analysis.Log;
using EdgeRisk.Journal;
using EdgeRisk.Model.Settings;
using EdgeRisk.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace EdgeRisk.UnitTests.Journal;

/// <summary>A live journal in a temporary folder, on a disk and a clock that the test controls.</summary>
internal sealed class JournalRig : IDisposable
{
    public static readonly DateTimeOffset Noon = new(2026, 3, 4, 12, 0, 0, TimeSpan.Zero);

    private LiveJournal? _live;

    public TempFolder Folder { get; } = new();

    public FailingDisk Disk { get; } = new();

    public FakeTimeProvider Time { get; } = new(Noon);

    public Retention Retention { get; init; } = Retention.Default;

    public int MostWaiting { get; init; } = LiveJournal.MostWaiting;

    /// <summary>Opens it when it is closed.</summary>
    public LiveJournal Live => _live ??= LiveJournal.Open(Folder.Path, Retention, Time, Disk, MostWaiting);

    public string DataFile => Folder["journal.db"];

    public string LogFile => Folder["journal-log.db"];

    public IReadOnlyList<LogEntry> All => Live.Read(new LogQuery());

    public IReadOnlyDictionary<string, string> Remembered => Live.Remembered.WaitAsync(Eventually.Patience).Result;

    /// <summary>The entry that belongs at this sequence number.</summary>
    public static LogEntry Entry(int n) => new(Noon.AddSeconds(n), LogKind.Zone, $"tank/fire-{n % 7}", "green", "red", $"foam LC2 to LC0, number {n}") { Seq = n };

    public static IEnumerable<LogEntry> Entries(int first, int last) => Enumerable.Range(first, last - first + 1).Select(Entry);

    /// <summary>Each entry also remembers its number under "last".</summary>
    public void Append(int first, int last)
    {
        foreach (var entry in Entries(first, last))
        {
            Live.Append(entry with { Seq = 0 }, ("last", $"{entry.Seq}"));
        }
    }

    public void Write(int first, int last)
    {
        Append(first, last);
        Flush();
    }

    public void Flush() => Assert.True(Live.FlushAsync(Eventually.Patience).Result, Live.Fault);

    public void Close()
    {
        _live?.Dispose();
        _live = null;
    }

    /// <summary>Stops as a killed process does, with the write-ahead log not yet moved into the data file.</summary>
    public void Crash()
    {
        Disk.Fails = _ => true;
        Close();
        Disk.Fails = _ => false;
    }

    public void Dispose()
    {
        Close();
        Folder.Dispose();
    }
}
