using EdgeRisk.Service.Advice;
using EdgeRisk.Service.Api;
using EdgeRisk.Service.Monitoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;

namespace EdgeRisk.Service.Control;

/// <summary>
/// How commands reach the service: the API over a Unix socket in the data folder. The folder's permissions decide
/// who may read, and the kernel says who is asking for a change.
/// </summary>
internal static class ControlSocket
{
    /// <summary>The user behind sudo. It is believed from root alone, who could claim anything anyway.</summary>
    public const string SudoUserHeader = "EdgeRisk-Sudo-User";

    private const UnixFileMode Everyone = (UnixFileMode)0b110_110_110;

    public static async Task<IAsyncDisposable> StartAsync(PlantMonitor monitor, string dataFolder, ILoggerFactory logging)
    {
        using var address = new ControlAddress(dataFolder);

        // Left by a run that was killed: this one holds the folder's lock.
        File.Delete(address.File);
        var server = await ApiServer.StartAsync(kestrel => kestrel.Listen(address.EndPoint), app => Serve(app, monitor), logging);
        File.SetUnixFileMode(address.File, Everyone);
        return server;
    }

    private static void Serve(WebApplication app, PlantMonitor monitor)
    {
        app.Use((context, next) =>
        {
            var peer = UnixPeer.Of(context.Features.GetRequiredFeature<IConnectionSocketFeature>().Socket);
            var name = peer.Uid == 0 && context.Request.Headers[SudoUserHeader] is [{ Length: > 0 and < 100 } user] ? Uri.UnescapeDataString(user) : peer.Name;
            context.Features.Set(peer.IsOperator
                ? new Caller(name)
                : new Caller(null, $"{name} may only read; changes need root or the group {UnixPeer.OperatorGroup}"));
            return next(context);
        });
        ApiRoutes.Map(app, monitor);
        AdviceRoutes.Map(app, monitor);
        app.MapPost("/api/reload", async context => await context.AnswerAsync(await monitor.ReloadAsync(Caller.OperatorOf(context))));
    }
}
