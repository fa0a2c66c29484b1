using System.Net.Sockets;
using System.Text;

namespace EdgeRisk.FunctionalTests.Installation;

/// <summary>Stands in for systemd's end of the notify protocol.</summary>
internal sealed class NotifySocket : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
    private readonly List<string> _heard = [];
    private readonly Thread _listener;

    public NotifySocket(string path)
    {
        _socket.Bind(new UnixDomainSocketEndPoint(path));

        // The kernel queues only a few datagrams, and then blocks their sender.
        _listener = new Thread(Listen) { IsBackground = true };
        _listener.Start();
    }

    public int Count(string message)
    {
        lock (_heard)
        {
            return _heard.Count(heard => heard == message);
        }
    }

    public void Dispose()
    {
        _socket.Shutdown(SocketShutdown.Receive);
        _listener.Join();
        _socket.Dispose();
    }

    private void Listen()
    {
        var buffer = new byte[1024];
        for (int length; (length = _socket.Receive(buffer)) > 0;)
        {
            lock (_heard)
            {
                _heard.Add(Encoding.UTF8.GetString(buffer, 0, length));
            }
        }
    }
}
