using System.Net.Sockets;
using System.Text;

namespace EdgeRisk.Service.Control;

/// <summary>The control socket in a data folder. A socket's path holds 107 bytes, so a deeper folder is reached through a short link.</summary>
internal sealed class ControlAddress : IDisposable
{
    private const string Name = "edgerisk.sock";
    private const int LongestPath = 100;

    private readonly DirectoryInfo? _shortcut;

    public ControlAddress(string dataFolder)
    {
        File = Path.Combine(Path.GetFullPath(dataFolder), Name);
        var path = File;
        if (Encoding.UTF8.GetByteCount(path) > LongestPath)
        {
            _shortcut = Directory.CreateTempSubdirectory("edgerisk-");
            path = Path.Combine(Directory.CreateSymbolicLink(Path.Combine(_shortcut.FullName, "data"), Path.GetFullPath(dataFolder)).FullName, Name);
        }

        EndPoint = new UnixDomainSocketEndPoint(path);
    }

    public string File { get; }

    public UnixDomainSocketEndPoint EndPoint { get; }

    /// <summary>Removes the link, and not what it points to.</summary>
    public void Dispose() => _shortcut?.Delete(recursive: true);
}
