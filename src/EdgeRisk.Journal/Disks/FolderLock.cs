using EdgeRisk.Model.Words;
using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Journal.Disks;

/// <summary>
/// Keeps a second service out. The lock is on the folder itself: it needs no room and no write access, ends with the
/// process, and is apart from the lock on the journal's file, which commands take too.
/// </summary>
internal sealed class FolderLock(SafeFileHandle folder) : IDisposable
{
    public static FolderLock Take(string path)
    {
        Directory.CreateDirectory(path);
        var folder = Libc.OpenFolder(path);
        try
        {
            return Libc.TryLock(folder) ? new FolderLock(folder)
                : throw new FailureException($"another EdgeRisk is already running on {path}; stop it, or give this one its own folder with --data");
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        // Closing alone would leave it locked while a child process that is being started still shares the handle.
        Libc.Unlock(folder);
        folder.Dispose();
    }
}
