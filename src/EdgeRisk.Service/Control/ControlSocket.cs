using System.Net;
using System.Net.Sockets;
using EdgeRisk.Service.Api;
using EdgeRisk.Service.Monitoring;
using Microsoft.Extensions.Logging;

namespace EdgeRisk.Service.Control;

/// <summary>
/// How commands reach the service: the API over a Unix socket in the data folder. While the folder takes none, as on a
/// read-only disk, the <see cref="SpareAddress"/> stands in, so that alarms can still be seen and acknowledged.
/// </summary>
internal sealed class ControlSocket : IAsyncDisposable
{
    private const UnixFileMode Everyone = (UnixFileMode)0b110_110_110;

    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1);

    private readonly PlantMonitor _monitor;
    private readonly string _folder;
    private readonly ILoggerFactory _logging;
    private readonly CancellationTokenSource _stopping = new();
    private readonly List<IAsyncDisposable> _servers = [];
    private readonly HashSet<string> _spares = [];
    private Task _retrying = Task.CompletedTask;

    private ControlSocket(PlantMonitor monitor, string dataFolder, ILoggerFactory logging) =>
        (_monitor, _folder, _logging) = (monitor, Path.GetFullPath(dataFolder), logging);

    public static async Task<IAsyncDisposable> StartAsync(PlantMonitor monitor, string dataFolder, ILoggerFactory logging)
    {
        var control = new ControlSocket(monitor, dataFolder, logging);
        if (!await control.TryListenInFolderAsync())
        {
            await control.ListenOnSpareAsync();
            control._retrying = control.RetryAsync();
        }

        return control;
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _retrying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var server in _servers)
        {
            await server.DisposeAsync();
        }

        _stopping.Dispose();
    }

    private static bool IsRefusal(Exception error) => error is IOException or UnauthorizedAccessException or SocketException;

    // Other programs know only the socket in the folder. The spare stays open beside it, for the streams that it carries.
    private async Task RetryAsync()
    {
        using var timer = new PeriodicTimer(RetryEvery);
        while (await timer.WaitForNextTickAsync(_stopping.Token) && !await TryListenInFolderAsync())
        {
            try
            {
                // The address changes when another disk is mounted on the folder.
                await ListenOnSpareAsync();
            }
            catch (Exception error) when (IsRefusal(error))
            {
                // Tried again at the next tick.
            }
        }
    }

    private async Task<bool> TryListenInFolderAsync()
    {
        try
        {
            using var address = new ControlAddress(_folder);

            // Left by a run that was killed: this one holds the folder's lock.
            File.Delete(address.File);

            // A bare socket finds out for much less than a whole server does. Closing it removes its file.
            using (var trial = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified))
            {
                trial.Bind(address.EndPoint);
            }

            await ListenAsync(address.EndPoint, mayRead: _ => true);
            File.SetUnixFileMode(address.File, Everyone);
            return true;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return false;
        }
    }

    private async Task ListenOnSpareAsync()
    {
        var spare = SpareAddress.Of(_folder);
        if (!_spares.Contains(spare.ToString()))
        {
            // No folder stands before this socket, so the service keeps out whom the folder would.
            await ListenAsync(spare, mayRead: peer => peer.IsRootOrSelf || FolderAccess.MayEnter(peer, _folder));
            _spares.Add(spare.ToString());
        }
    }

    private async Task ListenAsync(EndPoint address, Predicate<UnixPeer> mayRead) =>
        _servers.Add(await ApiServer.StartAsync(kestrel => kestrel.Listen(address), app => ControlRoutes.Map(app, _monitor, mayRead), _logging));
}
