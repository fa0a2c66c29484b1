using System.Runtime.InteropServices;

namespace EdgeRisk.Service.Control;

/// <summary>Decides as the kernel would whether another user may enter a folder, by its mode and its access control list (ACL).</summary>
internal static class FolderAccess
{
    private const string AclAttribute = "system.posix_acl_access";
    private const int AclHeaderBytes = 4;
    private const int LargestAcl = 64 * 1024;
    private const ushort Enter = 1;

    private enum AclTag : ushort
    {
        NamedUser = 2,
        OwningGroup = 4,
        NamedGroup = 8,
    }

    /// <summary>The folder and every folder above it must let the user in. One that is not there lets in root alone.</summary>
    public static bool MayEnter(UnixPeer user, string folder)
    {
        if (user.Uid == 0)
        {
            return true;
        }

        var path = FileFacts.RealPath(folder);
        while (path is not null && MayEnterOne(user, path))
        {
            if (path == "/")
            {
                return true;
            }

            path = Path.GetDirectoryName(path);
        }

        return false;
    }

    // The first class that the user is in decides: owner, named user, groups, others.
    private static bool MayEnterOne(UnixPeer user, string path)
    {
        if (FileFacts.Of(path) is not { } folder)
        {
            return false;
        }

        if (user.Uid == folder.Owner)
        {
            return folder.Mode.HasFlag(UnixFileMode.UserExecute);
        }

        var acl = AclOf(path) ?? [new AclEntry(AclTag.OwningGroup, Enter, 0)];
        bool IsUsersGroup(AclEntry entry) => entry.Tag == AclTag.OwningGroup
            ? user.Groups.Contains(folder.Group)
            : entry.Tag == AclTag.NamedGroup && user.Groups.Contains(entry.Id);

        var byName = Array.FindAll(acl, entry => entry.Tag == AclTag.NamedUser && entry.Id == user.Uid);
        var deciding = byName.Length > 0 ? byName : Array.FindAll(acl, IsUsersGroup);
        if (deciding.Length == 0)
        {
            return folder.Mode.HasFlag(UnixFileMode.OtherExecute);
        }

        // With an ACL, the mode's group bits are the most that any of these entries can give.
        return folder.Mode.HasFlag(UnixFileMode.GroupExecute) && deciding.Any(entry => (entry.Rights & Enter) != 0);
    }

    private static AclEntry[]? AclOf(string path)
    {
        var bytes = new byte[LargestAcl];
        var length = (int)getxattr(path, AclAttribute, bytes, bytes.Length);
        return length > AclHeaderBytes ? MemoryMarshal.Cast<byte, AclEntry>(bytes.AsSpan(AclHeaderBytes..length)).ToArray() : null;
    }

    [DllImport("libc", BestFitMapping = false)]
    private static extern nint getxattr(
        [MarshalAs(UnmanagedType.LPUTF8Str)] string path, [MarshalAs(UnmanagedType.LPUTF8Str)] string name, [Out] byte[] value, nint size);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct AclEntry(AclTag Tag, ushort Rights, uint Id);
}
