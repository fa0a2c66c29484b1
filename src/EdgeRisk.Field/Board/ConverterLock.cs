using System.Runtime.InteropServices;
using EdgeRisk.Field.Polling;
using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Field.Board;

/// <summary>
/// Gives a converter to one process at a time. An ADS1115 reading takes several transfers, so two readers get each
/// other's channels. The lock lies on the bus's own device file, which every user and sandbox shares, and ends with its
/// process. It covers the one byte at the converter's address, so other chips on the bus stay free.
/// </summary>
internal static class ConverterLock
{
    // F_OFD_SETLK, which belongs to this handle and outlasts the closing of others, and F_WRLCK.
    private const int SetLock = 37;
    private const short Exclusive = 1;

    // EAGAIN and EACCES.
    private const int Held = 11;
    private const int AlsoHeld = 13;

    /// <summary>The lock lasts until the file is closed.</summary>
    /// <exception cref="LinkException">Another has it. The file is then closed.</exception>
    public static SafeFileHandle Take(SafeFileHandle bus, string path, int address)
    {
        var region = new Region(Exclusive, 0, address, 1, 0);
        if (Fcntl(bus, SetLock, ref region) == 0)
        {
            return bus;
        }

        var problem = Marshal.GetLastPInvokeError() is Held or AlsoHeld
            ? $"the converter on {path} is in use by the service or by probe; it can have one reader only, so stop the other first"
            : $"cannot lock {path}: {Marshal.GetLastPInvokeErrorMessage()}";
        bus.Dispose();
        throw new LinkException(problem);
    }

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static extern int Fcntl(SafeFileHandle file, int command, ref Region region);

    private record struct Region(short Type, short Whence, long Start, long Length, int Process);
}
