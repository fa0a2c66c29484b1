using EdgeRisk.Analysis.Cascades;
using EdgeRisk.Scan.State;
using EdgeRisk.Service.Monitoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace EdgeRisk.Service.Api;

/// <summary>GET /api/cascades. Stories are searched once for each change of state, however many pages ask.</summary>
internal sealed class CascadeRoutes(PlantMonitor monitor)
{
    private readonly Lock _describing = new();
    private (ScanState State, CascadeReport Report)? _described;

    public static void Map(IEndpointRouteBuilder routes, PlantMonitor monitor)
    {
        var cascades = new CascadeRoutes(monitor);
        routes.MapGet("/api/cascades", context => context.AnswerAsync(cascades.Report()));
    }

    private CascadeReport Report()
    {
        var state = monitor.State();
        lock (_describing)
        {
            if (_described is not var (last, _) || last.Program != state.Program || last.Version != state.Version)
            {
                _described = (state, CascadeReport.Of(state));
            }

            return _described.Value.Report;
        }
    }
}
