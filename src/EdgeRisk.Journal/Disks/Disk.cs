using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Journal.Disks;

/// <summary>Every change to the journal's files goes through here, so that tests can stand in a disk that fails.</summary>
internal class Disk
{
    public static Disk Real { get; } = new();

    /// <summary>.NET takes an exclusive <c>flock</c> for a writer and a shared one for a reader, and waits for neither.</summary>
    public virtual SafeFileHandle Open(string path, bool writable) => writable
        ? File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
        : File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read);

    public virtual void Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset) => RandomAccess.Write(file, bytes, offset);

    public virtual void SetLength(SafeFileHandle file, long length) => RandomAccess.SetLength(file, length);

    public virtual void Sync(SafeFileHandle file) => Libc.Sync(file);

    public static void SyncFolder(string path)
    {
        using var folder = Libc.OpenFolder(path);
        Libc.Sync(folder);
    }

    /// <summary>Whether opening failed only because another process has the file just now.</summary>
    public static bool IsBusy(Exception error) => error is IOException { HResult: Libc.WouldBlock };

    public static bool IsFault(Exception error) => error is IOException or UnauthorizedAccessException;
}
