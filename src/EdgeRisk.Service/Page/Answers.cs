using EdgeRisk.Model.Zones;

namespace EdgeRisk.Service.Page;

// The JSON of the routes under /api/page, which only the page reads.

internal sealed record DrawingAnswer(string Svg);

/// <param name="LeftOut">The scenarios that changed zone and have no lane in the drawing.</param>
internal sealed record HistoryAnswer(string Svg, IReadOnlyList<TimeInZone> Zones, int LeftOut, bool Partial);

/// <param name="Zone">Null for the time not watched.</param>
internal sealed record TimeInZone(Zone? Zone, string Time, double Share);
