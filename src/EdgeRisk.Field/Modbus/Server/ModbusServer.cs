using System.Net;
using System.Net.Sockets;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Field.Modbus.Server;

/// <summary>A Modbus TCP server. Each client has a thread of its own, so one that stalls holds up no other.</summary>
internal sealed class ModbusServer : IDisposable
{
    private static readonly TimeSpan AfterFailedAccept = TimeSpan.FromMilliseconds(100);

    private readonly Socket _listener;
    private readonly IRegisterBank _bank;
    private readonly int _mostClients;
    private readonly TimeSpan _idle;
    private readonly Thread _acceptor;
    private readonly List<ServerConnection> _clients = [];
    private volatile bool _stopping;

    private ModbusServer(Socket listener, IRegisterBank bank, int mostClients, TimeSpan idle)
    {
        (_listener, _bank, _mostClients, _idle) = (listener, bank, mostClients, idle);
        EndPoint = (IPEndPoint)listener.LocalEndPoint!;
        _acceptor = new Thread(Accept) { IsBackground = true, Name = "modbus server" };
        _acceptor.Start();
    }

    /// <summary>With the port that the system chose, if 0 was asked for.</summary>
    public IPEndPoint EndPoint { get; }

    /// <param name="mostClients">One more takes the place of a client that never asked anything, or else of the one idle longest.</param>
    /// <param name="idle">A client that stalls in the middle of a request for this long is dropped. Two minutes by default.</param>
    /// <exception cref="FailureException">The address cannot be listened on.</exception>
    public static ModbusServer Start(IPEndPoint endPoint, IRegisterBank bank, int mostClients = 16, TimeSpan? idle = null)
    {
        Socket? listener = null;
        try
        {
            listener = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            listener.Bind(endPoint);
            listener.Listen();
            return new ModbusServer(listener, bank, mostClients, idle ?? TimeSpan.FromMinutes(2));
        }
        catch (SocketException error)
        {
            listener?.Dispose();
            var advice = error.SocketErrorCode == SocketError.AccessDenied
                ? "a port below 1024 needs CAP_NET_BIND_SERVICE, which the systemd unit gives"
                : "choose another address or port";
            throw new FailureException($"cannot serve Modbus on {endPoint}: {error.Message}; {advice}", error);
        }
    }

    public void Dispose()
    {
        _stopping = true;
        _listener.Dispose();
        _acceptor.Join();
    }

    private void Accept()
    {
        while (!_stopping)
        {
            try
            {
                Admit(_listener.Accept());
            }
            catch (Exception error) when (error is SocketException or ObjectDisposedException)
            {
                Thread.Sleep(_stopping ? 0 : Clock.Milliseconds(AfterFailedAccept));
            }
        }

        _clients.ForEach(client => client.Dispose());
    }

    // Refusing the newcomer instead would let the dead connections of a restarted client lock it out.
    private void Admit(Socket socket)
    {
        _clients.RemoveAll(client => client.HasEnded);
        if (_clients.Count >= _mostClients)
        {
            var idlest = _clients.MinBy(client => client.LastRequestAt)!;
            idlest.Dispose();
            _clients.Remove(idlest);
        }

        _clients.Add(new ServerConnection(socket, _bank, _idle));
    }
}
