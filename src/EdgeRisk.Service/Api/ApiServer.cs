using EdgeRisk.Model.Words;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using BadHttpRequestException = Microsoft.AspNetCore.Http.BadHttpRequestException;

namespace EdgeRisk.Service.Api;

/// <summary>One HTTP listener. The socket and the page each have their own, so that one failing to bind leaves the other.</summary>
internal sealed class ApiServer(WebApplication app, CancellationTokenSource stopping) : IAsyncDisposable
{
    public const int LargestRequest = 64 * 1024;

    /// <param name="listen">Says where to listen.</param>
    /// <param name="serve">Adds the middleware that sets the <see cref="Caller"/>, and the routes.</param>
    public static async Task<IAsyncDisposable> StartAsync(Action<KestrelServerOptions> listen, Action<WebApplication> serve, ILoggerFactory logging)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddRoutingCore().AddSingleton(logging).AddSingleton<IHostLifetime, Unmanaged>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LargestRequest;
            listen(kestrel);
        });

        var app = builder.Build();
        var server = new ApiServer(app, new CancellationTokenSource());
        app.Use(server.AnswerAsync);
        serve(app);
        try
        {
            await app.StartAsync();
            return server;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public static Task RefuseAsync(HttpContext context, int status, string why)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(new ApiError(why), Json.Compact);
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
        stopping.Dispose();
    }

    private async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        // Streams end with the service, instead of holding up its stop.
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping.Token);
        context.RequestAborted = ended.Token;
        try
        {
            await next(context);
        }
        catch (OperationCanceledException) when (ended.IsCancellationRequested)
        {
            context.Abort();
        }
        catch (Exception error) when (StatusOf(error) is { } status)
        {
            if (context.Response.HasStarted)
            {
                context.Abort();
                return;
            }

            await RefuseAsync(context, status, error.Message);
        }
    }

    private static int? StatusOf(Exception error) => error switch
    {
        BadInputException => StatusCodes.Status400BadRequest,
        BadHttpRequestException bad => bad.StatusCode,
        FailureException => StatusCodes.Status503ServiceUnavailable,
        _ => null,
    };

    /// <summary>Signals belong to the service's own host.</summary>
    private sealed class Unmanaged : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

/// <summary>The body of every refusal.</summary>
internal sealed record ApiError(string Error);
