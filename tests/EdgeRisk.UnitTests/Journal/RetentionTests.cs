using EdgeRisk.Model.Settings;
using EdgeRisk.Tests.Support;
using static EdgeRisk.UnitTests.Journal.JournalRig;

namespace EdgeRisk.UnitTests.Journal;

public sealed class RetentionTests
{
    private static readonly Retention Month = Retention.Default with { Age = TimeSpan.FromDays(30) };

    [Fact]
    public void Entries_expire_by_running_time_across_restarts_and_remembered_values_never_do()
    {
        using var rig = new JournalRig { Retention = Month };
        rig.Live.Remember("override", "foam");
        rig.Write(1, 1500);
        rig.Time.Advance(TimeSpan.FromDays(20));
        rig.Write(1501, 1510);
        rig.Close();
        Assert.Equal(1510, rig.All.Count);

        rig.Time.Advance(TimeSpan.FromDays(11));
        rig.Write(1511, 1511);
        Eventually.Passes(() => Assert.Equal(Entries(1501, 1511), rig.All));

        rig.Time.Advance(TimeSpan.FromDays(31));
        Eventually.Passes(() => Assert.Empty(rig.All));
        rig.Close();
        rig.Write(1512, 1512);
        Assert.Equal([Entry(1512)], rig.All);
        Assert.Equal("foam", rig.Remembered["override"]);
    }

    [Fact]
    public void A_clock_that_jumps_from_1970_to_2076_deletes_nothing()
    {
        using var rig = new JournalRig { Retention = Month };
        rig.Live.Append(Entry(1) with { Time = DateTimeOffset.UnixEpoch });
        rig.Write(2, 10);
        rig.Close();
        rig.Time.SetUtcNow(Noon.AddYears(50));

        rig.Write(11, 11);
        rig.Close();

        Assert.Equal(11, rig.All.Count);
    }

    [Theory]
    [InlineData(40, 15_000)]
    [InlineData(900, 5000)]
    [InlineData(4200, 1500)]
    [Trait("Speed", "Slow")]
    public void The_files_stay_within_the_size_limit_and_hold_the_newest_entries(int causeLength, int count)
    {
        const long Limit = 3 << 20;
        using var rig = new JournalRig { Retention = Retention.Default with { Bytes = Limit } };
        var most = 0L;
        for (var n = 1; n <= count; n++)
        {
            rig.Live.Append(Entry(n) with { Cause = new string('x', causeLength) });
            if (n % (count / 100) == 0)
            {
                rig.Flush();
                most = Math.Max(most, new FileInfo(rig.DataFile).Length + new FileInfo(rig.LogFile).Length);
            }
        }

        rig.Close();

        Assert.InRange(most, Limit / 2, Limit);
        var kept = rig.All;
        Assert.InRange(kept.Count, 200, count - 1);
        Assert.Equal(Enumerable.Range(count - kept.Count + 1, kept.Count), kept.Select(entry => (int)entry.Seq));
    }

    [Fact]
    public void A_reload_that_shortens_the_age_takes_effect()
    {
        using var rig = new JournalRig();
        rig.Write(1, 5);
        rig.Time.Advance(TimeSpan.FromDays(40));
        rig.Write(6, 6);
        rig.Close();
        Assert.Equal(6, rig.All.Count);

        rig.Live.Retention = Month;

        Eventually.Passes(() => Assert.Equal([Entry(6)], rig.All));
    }

    [Fact]
    public void An_idle_journal_does_not_touch_the_disk()
    {
        using var rig = new JournalRig();
        rig.Write(1, 5);
        var before = rig.Disk.Operations;

        for (var hour = 0; hour < 100; hour++)
        {
            rig.Time.Advance(TimeSpan.FromHours(1));
            rig.Live.Remember("last", "5");
            rig.Flush();
        }

        Assert.Equal(before, rig.Disk.Operations);
    }
}
