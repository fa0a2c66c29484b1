using EdgeRisk.Tests.Support;
using static EdgeRisk.UnitTests.Journal.JournalRig;

namespace EdgeRisk.UnitTests.Journal;

public sealed class DiskFaultTests
{
    [Theory]
    [InlineData("write")]
    [InlineData("sync")]
    [InlineData("sync truncate")]
    public void Entries_wait_for_a_failing_disk_and_are_written_once(string failing)
    {
        using var rig = new JournalRig();
        rig.Write(1, 5);
        rig.Disk.Fails = failing.Contains;
        rig.Append(6, 9);
        Eventually.True(() => rig.Live.Fault?.Contains("No space left") == true, "a fault");

        Assert.Equal(4, rig.Live.Waiting);
        Assert.Equal(Entries(1, 5), rig.All);

        rig.Disk.Fails = _ => false;
        rig.Flush();
        // LiteDB's finalizer throws for a transaction that failed, which would end this process.
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.Equal(Entries(1, 9), rig.All);
        Eventually.True(() => rig.Live.Fault is null, "the fault clears");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [Trait("Speed", "Slow")]
    public void Random_failures_leave_no_gap_no_repeat_and_no_damage(int seed)
    {
        using var rig = new JournalRig();
        var (random, failures, burst) = (new Random(seed), 0, 0);
        rig.Disk.Fails = operation =>
        {
            burst = burst > 0 ? burst - 1 : random.Next(operation == "write" ? 500 : 25) == 0 ? random.Next(1, 3) : 0;
            failures += Math.Sign(burst);
            return burst > 0;
        };
        for (var n = 0; n < 150; n++)
        {
            rig.Write((n * 20) + 1, (n + 1) * 20);
        }

        rig.Crash();

        Assert.True(failures > 5);
        Assert.Equal(Entries(1, 3000), rig.All);
        Assert.Equal("3000", rig.Remembered["last"]);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_remembered_value_is_never_ahead_of_its_entry_or_behind_it()
    {
        for (var operations = 20; operations < 200; operations += 23)
        {
            using var rig = new JournalRig();
            rig.Write(1, 1);
            var last = rig.Disk.Operations + operations;
            rig.Disk.Fails = _ => rig.Disk.Operations > last;
            rig.Append(2, 5000);
            Eventually.True(() => rig.Live.Fault is not null, "the disk dies");
            var shown = rig.Live.LastSeq;
            rig.Crash();

            var stored = int.Parse(rig.Remembered["last"]);
            Assert.InRange(stored, shown, 4999);
            Assert.Equal(Entries(1, stored), rig.All);
        }
    }

    [Fact]
    public void A_read_only_disk_still_gives_the_remembered_values_and_the_log()
    {
        using var rig = new JournalRig();
        rig.Write(1, 5);
        rig.Crash();
        rig.Disk.Fails = _ => true;
        rig.Append(6, 6);

        Assert.Equal("5", rig.Remembered["last"]);
        Assert.Equal(Entries(1, 5), rig.All);
        rig.Disk.Fails = _ => false;
        rig.Flush();
        Assert.Equal(Entries(1, 6), rig.All);
    }

    [Fact]
    public void A_read_only_disk_gives_the_values_of_a_replacement_that_is_not_in_place_yet()
    {
        using var rig = new JournalRig();
        rig.Write(1, 5);
        rig.Close();
        File.Move(rig.DataFile, rig.Folder["journal.ready"]);

        // A folder in its place stops the move, as a read-only disk would.
        Directory.CreateDirectory(rig.DataFile);

        Assert.Equal("5", rig.Remembered["last"]);
        Assert.Equal(Entries(1, 5), rig.All);
    }

    [Fact]
    public void Without_a_journal_nothing_is_remembered_before_the_disk_has_made_one()
    {
        using var answer = new ManualResetEventSlim();
        using var rig = new JournalRig();
        rig.Disk.Fails = _ => !answer.Wait(2 * Eventually.Patience);

        Assert.Empty(rig.Remembered);
        answer.Set();
        rig.Write(1, 1);
        Assert.Equal([Entry(1)], rig.All);
    }

    [Fact]
    public void An_overflow_is_counted_in_its_place_and_loses_no_remembered_value()
    {
        using var rig = new JournalRig { MostWaiting = 100 };
        rig.Disk.Fails = _ => true;
        rig.Append(1, 130);
        Assert.Empty(rig.Remembered);
        Assert.Equal((100, 30), (rig.Live.Waiting, rig.Live.Dropped));
        var id = rig.Live.Id;

        rig.Disk.Fails = _ => false;
        rig.Flush();
        rig.Close();

        Assert.Equal(Entries(1, 100), rig.All.SkipLast(1));
        Assert.StartsWith("entries dropped: 30, from 2026-03-04 12:01:41Z to 2026-03-04 12:02:10Z", rig.All[^1].Cause);
        Assert.Equal(("130", id), (rig.Remembered["last"], rig.Live.Id));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_hung_disk_blocks_no_caller_shows_nothing_unsynced_and_becomes_a_fault()
    {
        using var answer = new ManualResetEventSlim();
        using var rig = new JournalRig();
        rig.Write(1, 1);
        rig.Disk.Fails = operation => operation == "sync" && !answer.Wait(Eventually.Patience);
        rig.Append(2, 50);
        Eventually.True(() => rig.Live.Fault?.Contains("behind") == true, "a fault");

        Assert.Equal([Entry(1)], rig.All);
        answer.Set();
        rig.Flush();
        Assert.Equal(Entries(1, 50), rig.All);
        Assert.Null(rig.Live.Fault);
    }
}
