using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace EdgeRisk.Service.Control;

/// <summary>The user at the other end of a Unix socket, as the kernel knows them.</summary>
/// <param name="IsOperator">Root, the service's own user, or a member of the operators' group.</param>
internal sealed record UnixPeer(uint Uid, IReadOnlyList<uint> Groups, string Name, bool IsOperator)
{
    public const string OperatorGroup = "edgerisk-operators";

    private const int SolSocket = 1;
    private const int SoPeerCred = 17;
    private const int SoPeerGroups = 59;
    private const int MostGroups = 4096;

    // getpwuid and getgrnam answer from one static buffer.
    private static readonly Lock Lookup = new();

    /// <summary>Root, or the user that this process runs as.</summary>
    public bool IsRootOrSelf => Uid == 0 || Uid == geteuid();

    public static UnixPeer Of(Socket socket)
    {
        // struct ucred is a process, a user and a group.
        Span<uint> credentials = stackalloc uint[3];
        socket.GetRawSocketOption(SolSocket, SoPeerCred, MemoryMarshal.AsBytes(credentials));
        var (uid, gid) = (credentials[1], credentials[2]);

        Span<uint> groups = stackalloc uint[MostGroups];
        groups = groups[..(socket.GetRawSocketOption(SolSocket, SoPeerGroups, MemoryMarshal.AsBytes(groups)) / sizeof(uint))];
        lock (Lookup)
        {
            // struct passwd starts with the name; struct group with two pointers and then the id.
            var name = getpwuid(uid) is not 0 and var user ? Marshal.PtrToStringUTF8(Marshal.ReadIntPtr(user))! : $"uid {uid}";
            uint? operators = getgrnam(OperatorGroup) is not 0 and var group ? (uint)Marshal.ReadInt32(group, 2 * nint.Size) : null;
            var inOperatorGroup = operators is { } id && (gid == id || groups.Contains(id));
            return new UnixPeer(uid, [gid, .. groups], name, IsOperator: uid == 0 || uid == geteuid() || inOperatorGroup);
        }
    }

    [DllImport("libc")]
    private static extern uint geteuid();

    [DllImport("libc")]
    private static extern nint getpwuid(uint uid);

    [DllImport("libc", BestFitMapping = false)]
    private static extern nint getgrnam([MarshalAs(UnmanagedType.LPUTF8Str)] string name);
}
