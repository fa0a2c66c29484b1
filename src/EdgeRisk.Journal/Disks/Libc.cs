using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Journal.Disks;

/// <summary>.NET cannot open a folder, which is needed to lock one and to make a new name in it last.</summary>
internal static class Libc
{
    public const int WouldBlock = 11;

    private const int Interrupted = 4;
    private const int CannotSync = 22;
    private const int ReadOnlyCloseOnExec = 0x80000;
    private const int ExclusiveWithoutWaiting = 2 | 4;
    private const int Release = 8;

    public static SafeFileHandle OpenFolder(string path) =>
        open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnlyCloseOnExec) is >= 0 and var descriptor
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw LastError();

    public static bool TryLock(SafeFileHandle file) =>
        flock(file, ExclusiveWithoutWaiting) == 0 || (Marshal.GetLastPInvokeError() == WouldBlock ? false : throw LastError());

    public static void Unlock(SafeFileHandle file) => _ = flock(file, Release);

    public static void Sync(SafeFileHandle file)
    {
        while (fsync(file) != 0 && Marshal.GetLastPInvokeError() != CannotSync)
        {
            if (Marshal.GetLastPInvokeError() != Interrupted)
            {
                throw LastError();
            }
        }
    }

    private static IOException LastError() => new(Marshal.GetLastPInvokeErrorMessage(), Marshal.GetLastPInvokeError());

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int flock(SafeFileHandle file, int operation);

    [DllImport("libc", SetLastError = true)]
    private static extern int fsync(SafeFileHandle file);
}
