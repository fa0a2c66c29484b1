using System.Net;
using System.Net.Sockets;

namespace EdgeRisk.Tests.Support;

/// <summary>The independent programs that the tests talk to, all from Debian.</summary>
internal static class Peers
{
    public const string Pymodbus = "/usr/lib/python3/dist-packages/pymodbus";

    // Below the kernel's ephemeral range, so that no outgoing connection takes a port while its server is down.
    private const int FirstPort = 10_000;
    private const int Ports = 20_000;

    private static int s_nextPort = Random.Shared.Next(Ports);

    public static string? Find(string peer) => peer.StartsWith('/')
        ? (Path.Exists(peer) ? peer : null)
        : $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin".Split(':').Select(folder => Path.Combine(folder, peer)).FirstOrDefault(File.Exists);

    public static string? Missing(string[] peers) => peers.FirstOrDefault(peer => Find(peer) is null) is { } peer ? $"{peer} is not installed" : null;

    /// <summary>A loopback port that is free now and that this run has not handed out before.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = FirstPort + (Interlocked.Increment(ref s_nextPort) % Ports);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // Taken; try the next.
            }
        }
    }
}
