using EdgeRisk.Service.Monitoring;
using Microsoft.AspNetCore.Routing;

namespace EdgeRisk.Service.Page;

internal static class PageRoutes
{
    public static void Map(IEndpointRouteBuilder routes, PlantMonitor monitor)
    {
    }
}
