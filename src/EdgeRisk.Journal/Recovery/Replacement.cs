using EdgeRisk.Journal.Disks;
using EdgeRisk.Journal.Storage;

namespace EdgeRisk.Journal.Recovery;

/// <summary>
/// Puts a new journal in place, and the damaged one, if any, in a folder beside it. The new one is made under another name and
/// renamed when it is whole, so a power cut at any point leaves either the old journal or a move that the next start finishes.
/// </summary>
internal sealed class Replacement(JournalPaths journal, TimeProvider time)
{
    private readonly string _ready = Path.Combine(journal.Folder, "journal.ready");

    public JournalPaths Draft { get; } = new(Path.Combine(journal.Folder, "journal.draft"));

    /// <summary>A whole replacement that is not in place yet, if there is one.</summary>
    public JournalPaths? Ready => File.Exists(_ready) ? JournalPaths.Of(_ready) : null;

    public string NameAside()
    {
        var name = $"damaged-{time.GetUtcNow():yyyyMMdd-HHmmss}";
        return Enumerable.Range(1, int.MaxValue - 1).Select(n => Path.Combine(journal.Folder, n == 1 ? name : $"{name}-{n}")).First(path => !Path.Exists(path));
    }

    /// <param name="make">Makes the journal at <see cref="Draft"/>.</param>
    public void Install(Func<JournalFile> make, string aside)
    {
        Draft.Delete();
        try
        {
            using (var file = make())
            {
                file.Database.Checkpoint();
            }

            File.Move(Draft.Data, _ready, overwrite: true);
        }
        finally
        {
            Draft.Delete();
        }

        Disk.SyncFolder(journal.Folder);
        Finish(aside);
    }

    /// <summary>Whether there was a whole replacement to move into place.</summary>
    public bool Finish(string? aside = null)
    {
        if (!File.Exists(_ready))
        {
            return false;
        }

        if (journal.Exist)
        {
            aside = Directory.CreateDirectory(aside ?? NameAside()).FullName;
            foreach (var path in new[] { journal.Log, journal.Data }.Where(File.Exists))
            {
                File.Move(path, Path.Combine(aside, Path.GetFileName(path)), overwrite: true);
            }

            Disk.SyncFolder(aside);
        }

        File.Move(_ready, journal.Data, overwrite: true);
        Disk.SyncFolder(journal.Folder);
        return true;
    }
}
