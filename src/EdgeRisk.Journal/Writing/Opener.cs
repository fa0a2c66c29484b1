using EdgeRisk.Analysis.Log;
using EdgeRisk.Journal.Disks;
using EdgeRisk.Journal.Recovery;
using EdgeRisk.Journal.Storage;
using EdgeRisk.Model.Settings;

namespace EdgeRisk.Journal.Writing;

/// <summary>Gets the writer a sound journal: the one that is there, a new one, or one recovered from damage.</summary>
/// <param name="found">Told the head and the remembered values as soon as they are known, even if nothing can be written.</param>
internal sealed class Opener(
    JournalPaths paths, Disk disk, TimeProvider time, Func<string, string, LogEntry> note, Action<Head, IReadOnlyDictionary<string, string>> found)
{
    // Older entries are checked whenever they are read; all of them here would make a start slow.
    private const int CheckedAtOpening = 2 * Block.Size;

    private readonly Replacement _replacement = new(paths, time);
    private string _newId = Head.NewId();

    public (JournalFile File, Dictionary<string, string> Values) OpenForWriting()
    {
        if (!_replacement.Finish() && !paths.Exist)
        {
            // Nothing is remembered, and that is known before a slow disk has made the new file.
            found(new Head(_newId), new Dictionary<string, string>());
            _replacement.Install(() => JournalFile.Create(_replacement.Draft, disk, new Head(_newId)), _replacement.NameAside());
        }

        var file = JournalFile.Open(paths, disk, writable: true);
        try
        {
            var values = file.ReadValues();
            file.Range(file.Head.Last - CheckedAtOpening, file.Head.Last);
            file.Database.AllowWrites();
            found(file.Head, new Dictionary<string, string>(values));
            _newId = Head.NewId();
            return (file, values);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>For a disk that takes no writes. Null when there is no journal yet.</summary>
    public JournalFile? OpenForReading()
    {
        // A replacement that a power cut left beside the journal is the newer one, though it cannot be moved into place.
        var newest = _replacement.Ready ?? paths;
        if (!newest.Exist)
        {
            found(new Head(_newId), new Dictionary<string, string>());
            return null;
        }

        var file = JournalFile.Open(newest, disk, writable: false);
        try
        {
            found(file.Head, file.ReadValues());
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <param name="known">What this run had last written, if it had the journal open.</param>
    public void Recover(DamageException damage, Retention retention, (Head Head, IReadOnlyDictionary<string, string> Values)? known)
    {
        if (_replacement.Finish())
        {
            return;
        }

        using var salvage = Salvage.Scan(paths);
        if (known is var (knownHead, values))
        {
            salvage.Confirm(knownHead, values);
        }

        var head = Rebuild.HeadFor(salvage, _newId);
        found(head, salvage.Values);
        var aside = _replacement.NameAside();
        var kept = paths.Exist ? $" and is kept in {aside}" : "";
        _replacement.Install(() =>
        {
            // Room for new entries comes before old ones, which stay in the damaged file.
            var room = Math.Min(Upkeep.RoomForEntries(retention), new DriveInfo(paths.Folder).AvailableFreeSpace / 2);
            var (file, account) = Rebuild.Into(_replacement.Draft, disk, salvage, head, room);
            try
            {
                var entry = note("recovered", $"the journal was damaged ({damage.Message}){kept}; {account}") with { Seq = head.Last + 1 };
                file.Append([new StoredEntry(entry, file.Head.Running)], new Dictionary<string, string?>(), file.Head.Running);
                return file;
            }
            catch
            {
                file.Dispose();
                throw;
            }
        }, aside);
    }
}
