using System.Net;
using EdgeRisk.Model.Settings;
using Microsoft.AspNetCore.Http;

namespace EdgeRisk.Service.Web;

/// <summary>Refuses what another web site could make an operator's browser send.</summary>
internal static class RequestGuard
{
    private const string Policy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /// <summary>Plant data, as opposed to the page's own files and the health check.</summary>
    public static bool IsData(PathString path) => path.StartsWithSegments("/api") || path.StartsWithSegments("/metrics");

    /// <exception cref="BadHttpRequestException">The request is refused.</exception>
    public static void Check(HttpContext context, PageSettings settings)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers["Referrer-Policy"]) = (Policy, "nosniff", "same-origin");
        headers.CacheControl = IsData(request.Path) ? "no-store" : "no-cache";

        // A foreign name that resolves to this controller is how DNS rebinding gets past a browser's same-origin rule.
        if (!IsOurs(request.Host.Host, context.Connection.LocalIpAddress, settings))
        {
            throw new BadHttpRequestException("this controller is not known by that name; list it under 'page: hosts' in the site file", StatusCodes.Status403Forbidden);
        }

        if ((IsData(request.Path) && request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"]) || HasForeignOrigin(request))
        {
            throw new BadHttpRequestException("requests from other sites are refused", StatusCodes.Status403Forbidden);
        }

        // A form on another site cannot send this type.
        if (HttpMethods.IsPost(request.Method) && !request.HasJsonContentType())
        {
            throw new BadHttpRequestException("send the body as application/json", StatusCodes.Status415UnsupportedMediaType);
        }
    }

    private static bool IsOurs(string host, IPAddress? local, PageSettings settings) =>
        settings.Hosts.Concat(["localhost", Environment.MachineName, $"{Environment.MachineName}.local"]).Contains(host.Trim('[', ']'), StringComparer.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && (IPAddress.IsLoopback(address) || address.MapToIPv6().Equals(local?.MapToIPv6())));

    private static bool HasForeignOrigin(HttpRequest request) =>
        request.Headers.Origin.Count > 0
        && !(Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin) && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
}
