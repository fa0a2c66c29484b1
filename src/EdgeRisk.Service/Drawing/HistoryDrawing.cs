using EdgeRisk.Analysis.History;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Service.Drawing;

/// <summary>Risk over time: a lane for the site and one for each scenario that changed zone. A worse zone stands taller.</summary>
internal sealed class HistoryDrawing(RiskHistory history, TimeZoneInfo clock, int width)
{
    public const int MostScenarios = 12;

    private const double Left = 190;
    private const double Right = 76;
    private const double SiteLane = 96;
    private const double Lane = 34;

    private static readonly int[] TickMinutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7 * 1440, 14 * 1440, 30 * 1440, 91 * 1440, 365 * 1440];

    private readonly int _columns = (int)(width - Left - Right);

    public Tag Draw()
    {
        var scenarios = history.Scenarios.Take(MostScenarios).ToList();
        var (site, top) = (Columns(history.Site), 26 + SiteLane);
        var bottom = top + (scenarios.Count * Lane);
        var canvas = Svg.Canvas("history", "Risk over time", width, bottom + 30)
            .Add(Hatching(), Svg.Text("strong", 0, top - 40, "Site", 15), Svg.Text("end soft", width, 8, $"Times in {clock.Id}", 11))
            .Add(Bars(site, top - 10, SiteLane));
        foreach (var zone in (Zone[])[Zone.Green, Zone.Yellow, Zone.Red])
        {
            canvas.Add(Svg.Text("end soft", Left - 6, top - 10 - (SiteLane * (Share(zone) - (1 / 6.0))), zone.Word(), 11));
        }

        foreach (var (number, scenario) in scenarios.Index())
        {
            var floor = top + ((number + 1) * Lane);
            var zones = Columns(scenario.Spans).Zip(site, (own, watched) => watched is null ? null : own).ToArray();
            canvas.Add(Svg.Group("lane", $"{scenario.Id}: {Figures.Count(scenario.Transitions.Count, "transition")}").Opens("scenario", scenario.Id)
                .Add(Svg.Paragraph("", 0, floor - 13, scenario.Id, Left - 10, 2))
                .Add(Bars(zones, floor, Lane - 7))
                .Add(scenario.Peak is { } peak ? Svg.Text("end", width, floor - 13, Figures.Frequency(peak)) : null));
        }

        return canvas.Add(scenarios.Count > 0 ? Svg.Text("end soft", width, top - 4, "Peak logged", 11) : null).Add(Ticks(bottom));
    }

    private static double Share(Zone? zone) => zone switch { Zone.Green => 1 / 3.0, Zone.Yellow => 2 / 3.0, _ => 1 };

    private static Tag Hatching() => new Tag("defs").Add(new Tag("pattern").With("id", "unwatched").With("width", 7).With("height", 7)
        .With("patternUnits", "userSpaceOnUse").With("patternTransform", "rotate(45)").Add(Svg.Line("hatch", (1, 0), (1, 7))));

    private static Tag Bars(Zone?[] columns, double floor, double height)
    {
        var bars = Svg.Group("bars");
        for (int start = 0, end = 1; start < columns.Length; end++)
        {
            if (end == columns.Length || columns[end] != columns[start])
            {
                var (zone, tall) = (columns[start], height * Share(columns[start]));
                bars.Add(Svg.Box($"bar {zone?.Word() ?? "unwatched"}", Left + start, floor - tall, end - start, tall));
                bars.Add(zone is null && end - start > 110 && height > Lane ? Svg.Text("middle halo", Left + ((start + end) / 2.0), floor - (height / 2), "not watched", 13) : null);
                start = end;
            }
        }

        return bars;
    }

    private double X(DateTimeOffset time) => _columns * ((time - history.Period.Since) / history.Period.Length);

    // The worst of what falls in each pixel, so that a second of red shows in a year, and a gap is never hidden by green.
    private Zone?[] Columns(IEnumerable<ZoneSpan> spans)
    {
        var columns = new Zone?[_columns];
        foreach (var span in spans.OrderBy(span => span.Zone switch { Zone.Green => 0, null => 1, Zone.Yellow => 2, _ => 3 }))
        {
            var first = Math.Min((int)X(span.From), _columns - 2);
            var end = Math.Clamp((int)Math.Ceiling(X(span.To)), first + (span.Zone == Zone.Red ? 2 : 1), _columns);
            columns.AsSpan(first..end).Fill(span.Zone);
        }

        return columns;
    }

    private IEnumerable<Tag> Ticks(double bottom)
    {
        var wanted = history.Period.Length.TotalMinutes * 110 / _columns;
        var step = TimeSpan.FromMinutes(TickMinutes.FirstOrDefault(minutes => minutes >= wanted, (int)wanted));
        var start = TimeZoneInfo.ConvertTime(history.Period.Since, clock);
        for (var local = start.Date + (step * Math.Ceiling(start.TimeOfDay / step)); new DateTimeOffset(local, clock.GetUtcOffset(local)) is var time && time <= history.Period.Until; local += step)
        {
            var x = Left + X(time);
            yield return Svg.Line("grid", (x, 16), (x, bottom + 6));
            yield return Svg.Text("middle soft", x, bottom + 17, local.ToString(local.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "HH:mm"));
        }
    }
}
