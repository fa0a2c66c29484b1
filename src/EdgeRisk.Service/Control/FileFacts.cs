using System.Runtime.InteropServices;

namespace EdgeRisk.Service.Control;

/// <summary>What the kernel knows of a file or folder and .NET does not tell: its owners, and which file it is.</summary>
/// <param name="Identity">The device and inode, which are the same through every link and bind mount.</param>
internal sealed record FileFacts(uint Owner, uint Group, UnixFileMode Mode, string Identity)
{
    private const int FromWorkingFolder = -100;
    private const uint BasicFacts = 0x7FF;
    private const int LongestPath = 4096;

    /// <summary>Null when it is not there, or lies in a folder that this user may not enter.</summary>
    public static FileFacts? Of(string path) => statx(FromWorkingFolder, path, 0, BasicFacts, out var found) == 0
        ? new FileFacts(found.Uid, found.Gid, (UnixFileMode)(found.Mode & 0xFFF), $"{found.DeviceMajor}:{found.DeviceMinor}:{found.Inode}")
        : null;

    /// <summary>The path without links; null when it cannot be followed.</summary>
    public static string? RealPath(string path)
    {
        var real = new byte[LongestPath];
        return realpath(path, real) == 0 ? null : System.Text.Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0));
    }

    [DllImport("libc", BestFitMapping = false)]
    private static extern int statx(int folder, [MarshalAs(UnmanagedType.LPUTF8Str)] string path, int flags, uint mask, out Statx found);

    [DllImport("libc", BestFitMapping = false)]
    private static extern nint realpath([MarshalAs(UnmanagedType.LPUTF8Str)] string path, [Out] byte[] real);

    // Unlike struct stat, it is laid out alike on every processor.
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Statx
    {
        [FieldOffset(20)] public uint Uid;
        [FieldOffset(24)] public uint Gid;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Inode;
        [FieldOffset(136)] public uint DeviceMajor;
        [FieldOffset(140)] public uint DeviceMinor;
    }
}
