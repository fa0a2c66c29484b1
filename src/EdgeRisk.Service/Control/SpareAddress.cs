using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace EdgeRisk.Service.Control;

/// <summary>
/// Where the service listens while its data folder takes no socket: a name in Linux's abstract namespace, which needs no
/// disk and is not hidden by a private /tmp. Anyone can call or take such a name, so each end checks the other's user.
/// </summary>
internal static class SpareAddress
{
    public static UnixDomainSocketEndPoint Of(string dataFolder)
    {
        var identity = IdentityOf(Path.TrimEndingDirectorySeparator(Path.GetFullPath(dataFolder)));
        return new UnixDomainSocketEndPoint($"\0edgerisk-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)))}");
    }

    /// <summary>Whether a command may take this user's process for the folder's service.</summary>
    public static bool MayServe(UnixPeer server, string dataFolder) =>
        server.IsRootOrSelf || server.Uid == FileFacts.Of(Path.GetFullPath(dataFolder))?.Owner;

    // Not the path: two containers can share this namespace and each have its own /var/lib/edgerisk.
    // A folder that could not be made is known by the one above it.
    private static string IdentityOf(string path) =>
        FileFacts.Of(path)?.Identity ?? (Path.GetDirectoryName(path) is { } parent ? $"{IdentityOf(parent)}/{Path.GetFileName(path)}" : path);
}
