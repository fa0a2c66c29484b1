using System.Text;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Service.Access;
using EdgeRisk.Service.Api;
using EdgeRisk.Service.Logging;
using EdgeRisk.Service.Monitoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace EdgeRisk.Service.Web;

/// <summary>Establishes who is calling over HTTP, by cookie or by Basic credentials, and whether they may read.</summary>
internal sealed class Doorkeeper(PlantMonitor monitor, AccountFile accounts, bool onLoopback) : IDisposable
{
    private static readonly PathString[] ForAnyone = ["/api/session", "/api/login", "/api/logout"];

    private readonly Sessions _sessions = new(accounts, monitor.Time);
    private readonly PasswordCheck _passwords = new(accounts, monitor.Time, address => monitor.LogAsync(book => book.LoginsBlocked(address)));

    public async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        var settings = monitor.Program.Site.Interfaces.Page;
        RequestGuard.Check(context, settings);
        if (RequestGuard.IsData(context.Request.Path))
        {
            var known = await IdentifyAsync(context);
            var session = new Session(known is { MayChange: true } ? known.Value.Account.Name : null, MayRead: known is not null || onLoopback || settings.Open, Login: known?.Account.Name);
            if (!session.MayRead && !ForAnyone.Contains(context.Request.Path))
            {
                throw new BadHttpRequestException("log in to read this", StatusCodes.Status401Unauthorized);
            }

            context.Features.Set(session);
            context.Features.Set(known is { Account.ReadOnly: true }
                ? new Caller(null, $"{known.Value.Account.Name} may only read")
                : new Caller(session.Operator, "log in as an operator to change anything", StatusCodes.Status401Unauthorized));
        }

        await next(context);
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/api/session", context => context.AnswerAsync(context.Features.GetRequiredFeature<Session>()));
        routes.MapPost("/api/login", async context =>
        {
            var login = await context.ReadAsync<Credentials>();
            var account = await VerifyAsync(context, login.Name ?? "", login.Password ?? "");
            context.Response.Cookies.Append(CookieName(context), _sessions.Begin(account),
                new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Strict, Secure = context.Request.IsHttps, MaxAge = Sessions.ReadsFor });
            await context.AnswerAsync(new Session(account.ReadOnly ? null : account.Name, MayRead: true, Login: account.Name));
        });
        routes.MapPost("/api/logout", context =>
        {
            _sessions.End(context.Request.Cookies[CookieName(context)]);
            context.Response.Cookies.Delete(CookieName(context));
            return context.AnswerAsync(new Receipt("Logged out."));
        });
    }

    public void Dispose() => _passwords.Dispose();

    // Browsers share cookies between ports, and SSH tunnels put many controllers on one host.
    private static string CookieName(HttpContext context) => $"edgerisk{context.Request.Host.Port}";

    private async Task<(Account Account, bool MayChange)?> IdentifyAsync(HttpContext context)
    {
        if (context.Request.Headers.Authorization is not [{ } header])
        {
            return _sessions.Find(context.Request.Cookies[CookieName(context)]);
        }

        var bytes = new byte[header.Length];
        if (!header.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase) || !Convert.TryFromBase64String(header[6..], bytes, out var length)
            || Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2) is not [var name, var password])
        {
            throw new BadHttpRequestException("send the name and password as HTTP Basic credentials", StatusCodes.Status401Unauthorized);
        }

        var account = await VerifyAsync(context, name, password);
        return (account, !account.ReadOnly);
    }

    private Task<Account> VerifyAsync(HttpContext context, string name, string password) =>
        _passwords.VerifyAsync(name, password, $"{context.Connection.RemoteIpAddress}", context.RequestAborted);

    private sealed record Credentials(string? Name, string? Password);

    /// <param name="Login">Who is logged in, also when they may only read.</param>
    internal sealed record Session(string? Operator, bool MayRead, string? Login);
}
