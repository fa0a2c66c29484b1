using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Analysis.History;

/// <summary>The zones of a period: the site's, and those of the scenarios that changed.</summary>
/// <param name="Scenarios">Worst first.</param>
/// <param name="Partial">The period has more transitions of scenarios than were read. The site's zone is whole even so.</param>
internal sealed record RiskHistory(Period Period, IReadOnlyList<ZoneSpan> Site, IReadOnlyList<ScenarioHistory> Scenarios, bool Partial)
{
    public const int MostTransitions = 20_000;

    /// <summary>Best first; null is time not watched.</summary>
    public static IReadOnlyList<Zone?> Zones { get; } = [Zone.Green, Zone.Yellow, Zone.Red, null];

    /// <param name="watchedUntil">Now, if the service is running.</param>
    public static async Task<RiskHistory> ReadAsync(LogSearch search, Period period, DateTimeOffset? watchedUntil)
    {
        var site = await new SiteTimeline(search).ReadAsync(period, watchedUntil);
        var transitions = await search.ReadAsync(period.Query(LogKind.Zone) with { NewestFirst = true, Limit = MostTransitions });
        var partial = transitions.Count == MostTransitions;
        var scenarios = transitions.Reverse().GroupBy(entry => entry.Subject).Select(entries => Scenario([.. entries], period, partial));
        return new RiskHistory(period, site, [.. scenarios.OrderByDescending(scenario => scenario.Worst).ThenByDescending(scenario => scenario.Peak)], partial);
    }

    public TimeSpan TimeIn(Zone? zone) => TimeSpan.FromTicks(Site.Where(span => span.Zone == zone).Sum(span => span.Length.Ticks));

    private static ScenarioHistory Scenario(List<LogEntry> entries, Period period, bool partial)
    {
        var ends = entries.Skip(1).Select(entry => entry.Time).Append(period.Until);
        var spans = entries.Zip(ends, (entry, end) => new ZoneSpan(entry.Time, end, SiteTimeline.ZoneOf(entry.To)))
            .Prepend(new ZoneSpan(period.Since, entries[0].Time, partial ? null : SiteTimeline.ZoneOf(entries[0].From))).ToList();
        return new ScenarioHistory(entries[0].Subject, ZoneSpan.Tile(spans, period), spans.Max(span => span.Zone), entries.Max(entry => entry.Frequency), entries);
    }
}

/// <param name="Spans">They run on through time not watched, which only the site's spans show.</param>
/// <param name="Peak">The highest figure that it had at a transition.</param>
internal sealed record ScenarioHistory(string Id, IReadOnlyList<ZoneSpan> Spans, Zone? Worst, double? Peak, IReadOnlyList<LogEntry> Transitions);
