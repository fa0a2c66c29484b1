using System.Net;
using System.Net.Sockets;
using EdgeRisk.Model.Words;
using EdgeRisk.Service.Control;

namespace EdgeRisk.Cli.Connection;

/// <summary>Connects to a data folder's service: through the socket in the folder, or else at its <see cref="SpareAddress"/>.</summary>
internal static class ServiceSocket
{
    /// <exception cref="FailureException">What answers at the spare address cannot be believed.</exception>
    public static async ValueTask<Stream> OpenAsync(string folder, CancellationToken cancel)
    {
        try
        {
            using var address = new ControlAddress(folder);
            return await ConnectAsync(address.EndPoint, cancel);
        }
        catch (Exception error) when (error is SocketException or IOException or UnauthorizedAccessException)
        {
            if (await TryOpenSpareAsync(folder, cancel) is { } spare)
            {
                return spare;
            }

            // The first error is the one that tells a missing service from a missing permission.
            throw;
        }
    }

    private static async Task<Stream?> TryOpenSpareAsync(string folder, CancellationToken cancel)
    {
        NetworkStream stream;
        try
        {
            stream = await ConnectAsync(SpareAddress.Of(folder), cancel);
        }
        catch (SocketException)
        {
            return null;
        }

        var server = UnixPeer.Of(stream.Socket);
        if (SpareAddress.MayServe(server, folder))
        {
            return stream;
        }

        await stream.DisposeAsync();
        throw new FailureException($"a process of {server.Name} answers for {folder}, and is not believed, as that user does not own the folder; "
            + "if it is the service, run this command as that user");
    }

    private static async Task<NetworkStream> ConnectAsync(EndPoint address, CancellationToken cancel)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(address, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
