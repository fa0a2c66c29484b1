using EdgeRisk.Analysis.Log;
using EdgeRisk.Journal;
using static EdgeRisk.UnitTests.Journal.JournalRig;

namespace EdgeRisk.UnitTests.Journal;

public sealed class RecoveryTests : IDisposable
{
    private const int Page = 8192;

    private readonly JournalRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void A_ruined_header_costs_no_entry_and_the_damaged_file_is_kept()
    {
        _rig.Live.Remember("gone", "a");
        _rig.Write(1, 300);
        _rig.Close();
        _rig.Live.Remember("gone", null);
        _rig.Write(301, 310);
        var id = _rig.Live.Id;
        _rig.Crash();
        var damaged = Spoil(_rig.DataFile, bytes => bytes.AsSpan(0, Page).Fill(0xa5));

        Assert.Equal(new Dictionary<string, string> { ["last"] = "310" }, _rig.Remembered);
        Assert.Equal(Entries(1, 310), _rig.All.SkipLast(1));
        Assert.EndsWith("damaged-20260304-120000; entries recovered: 310; lost: 0", _rig.All[^1].Cause);
        Assert.Equal(damaged, File.ReadAllBytes(_rig.Folder["damaged-20260304-120000/journal.db"]));
        Assert.Equal(id, _rig.Live.Id);
    }

    [Fact]
    public void One_changed_letter_in_an_old_entry_is_never_shown_and_costs_only_that_entry()
    {
        var longOne = Entry(5001) with { Cause = new string('x', 30_000) };
        _rig.Write(1, 5000);
        _rig.Live.Append(longOne);
        _rig.Close();
        Spoil(_rig.DataFile, bytes => bytes[bytes.AsSpan().IndexOf("LC0, number 17\0"u8) + 2] = (byte)'2');

        Assert.Equal([.. Entries(1, 16), .. Entries(18, 5000), longOne], _rig.All.SkipLast(1));
        Assert.EndsWith("lost: 1", _rig.All[^1].Cause);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(50_000)]
    public void A_file_that_is_no_journal_is_set_aside_and_logging_goes_on(int length)
    {
        File.WriteAllBytes(_rig.DataFile, new Random(1).GetItems<byte>([1, 7, 200, 65], length));

        _rig.Write(2, 3);

        Assert.Equal(["recovered", "red", "red"], _rig.All.Select(entry => entry.To));
        Assert.Equal(length, new FileInfo(_rig.Folder["damaged-20260304-120000/journal.db"]).Length);
    }

    [Fact]
    public void A_journal_that_may_have_lost_its_end_takes_a_new_identity()
    {
        _rig.Write(1, 10);
        _rig.Close();
        _rig.Write(11, 20);
        var id = _rig.Live.Id;
        _rig.Crash();
        Spoil(_rig.LogFile, bytes => bytes.AsSpan().Fill(0xff));

        Assert.Equal(Entries(1, 10), _rig.All.SkipLast(1));
        Assert.NotEqual(id, _rig.Live.Id);
        Assert.Equal(11, _rig.Live.Begins);
    }

    [Theory]
    [InlineData(100)]
    [InlineData((3 * Page) + 4096)]
    public void A_write_that_a_power_cut_left_blank_is_not_damage(int length)
    {
        _rig.Write(1, 10);
        _rig.Crash();
        File.AppendAllBytes(_rig.LogFile, new byte[length]);

        _rig.Write(11, 12);
        _rig.Crash();

        Assert.Equal(Entries(1, 12), _rig.All);
    }

    [Theory]
    [InlineData("journal.db", 0)]
    [InlineData("journal-log.db", 10)]
    public void A_file_deleted_while_in_use_is_logged_and_the_sequence_and_values_go_on(string name, int left)
    {
        _rig.Live.Remember("override", "foam");
        _rig.Write(1, 10);
        File.Delete(_rig.Folder[name]);

        _rig.Write(12, 12);
        _rig.Crash();

        Assert.Equal([.. Entries(1, left), Entry(12)], _rig.All.Where(entry => entry.Seq != 11));
        Assert.EndsWith($"lost: {10 - left}", _rig.All[^2].Cause);
        Assert.Equal("foam", _rig.Remembered["override"]);
    }

    [Fact]
    public void A_recovery_that_was_cut_short_is_finished_at_the_next_start()
    {
        _rig.Write(1, 10);
        _rig.Close();
        File.Copy(_rig.DataFile, _rig.Folder["journal.ready"]);
        File.WriteAllText(_rig.DataFile, "damaged");

        Assert.Equal(Entries(1, 10), _rig.All);
        Assert.Equal("damaged", File.ReadAllText(_rig.Folder["damaged-20260304-120000/journal.db"]));
    }

    [Fact]
    public void A_command_reads_what_it_can_of_a_damaged_journal_and_leaves_it_alone()
    {
        _rig.Write(1, 50);
        _rig.Close();
        var damaged = Spoil(_rig.DataFile, bytes => bytes.AsSpan(0, Page).Clear());
        using var offline = new OfflineJournal(_rig.Folder.Path);

        Assert.Equal(Entries(1, 50), offline.TryRead(_ => new LogQuery())!.Entries);
        Assert.Contains("is damaged", offline.Damage);
        Assert.Equal(damaged, File.ReadAllBytes(_rig.DataFile));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_damage_never_shows_a_false_entry_and_costs_only_the_entries_it_touched()
    {
        _rig.Write(1, 300);
        _rig.Close();
        _rig.Write(301, 330);
        _rig.Crash();
        var rounds = int.Parse(Environment.GetEnvironmentVariable("EDGERISK_DAMAGE_ROUNDS") ?? "60");
        for (var seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            using var copy = new JournalRig();
            File.Copy(_rig.DataFile, copy.DataFile);
            File.Copy(_rig.LogFile, copy.LogFile);
            // Page headers and slot tables, which steer LiteDB, are hit as often as the records between them.
            Spoil(seed % 3 == 0 ? copy.LogFile : copy.DataFile, bytes =>
            {
                var at = (random.Next(bytes.Length / Page) * Page) + random.GetItems([random.Next(32), Page - 1 - random.Next(64), random.Next(Page)], 1)[0];
                random.NextBytes(bytes.AsSpan(at, Math.Min(bytes.Length - at, random.GetItems([1, 4, 512], 1)[0])));
            });

            copy.Write(331, 331);

            var found = copy.All.Where(entry => entry.Subject != "journal").ToList();
            Assert.True(found.Count >= 326, $"seed {seed}: {found.Count} entries");
            Assert.All(found.SkipLast(1), entry => Assert.Equal(Entry((int)entry.Seq), entry));
            Assert.Equal(Entry(331).Cause, found[^1].Cause);
        }
    }

    private static byte[] Spoil(string path, Action<byte[]> change)
    {
        var bytes = File.ReadAllBytes(path);
        change(bytes);
        File.WriteAllBytes(path, bytes);
        return bytes;
    }
}
