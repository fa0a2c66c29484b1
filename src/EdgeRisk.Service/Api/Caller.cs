using Microsoft.AspNetCore.Http;

namespace EdgeRisk.Service.Api;

/// <summary>Who sent a request, as its listener established.</summary>
/// <param name="Operator">The name that changes are logged under; null when the caller may only read.</param>
/// <param name="Refusal">What to tell a caller who may not change anything.</param>
internal sealed record Caller(string? Operator, string Refusal = "", int RefusalStatus = StatusCodes.Status403Forbidden)
{
    /// <exception cref="BadHttpRequestException">The caller is no operator.</exception>
    public static string OperatorOf(HttpContext context)
    {
        var caller = context.Features.Get<Caller>() ?? new Caller(null, "this needs a named operator");
        return caller.Operator ?? throw new BadHttpRequestException(caller.Refusal, caller.RefusalStatus);
    }
}
