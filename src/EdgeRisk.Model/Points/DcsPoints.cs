namespace EdgeRisk.Model.Points;

/// <summary>The values that a site offers its DCS, by the names under which its file can pin them to addresses.</summary>
internal static class DcsPoints
{
    public const int FirstPinnable = 100;
    public const int PerfectLc = 9999;
    public const string Zones = "0 starting, 1 green, 2 yellow, 3 red";

    /// <summary>Every point that can be pinned.</summary>
    public static IEnumerable<(string Point, string Meaning)> Of(Site site) =>
    [
        .. site.BowTies.Select(bowTie => ($"zone/{bowTie.Id}", $"its worst scenario's zone: {Zones}")),
        .. site.ScenarioIds.Select(id => ($"zone/{id}", Zones)),
        .. site.Barriers.Select(barrier => ($"lc/{barrier.Id}", $"level of confidence x 100; {PerfectLc} for a perfect barrier")),
        .. site.Barriers.Select(barrier => ($"state/{barrier.Id}", "1 healthy, 2 degraded, 3 unknown, 4 failed")),
        .. site.Detectors.Select(group => ($"gas/{group.Id}", "0 too few detectors, 1 clear, 2 suspected, 3 confirmed")),
        .. site.Wiring.Devices.Select(device => ($"device/{device.Id}", "0 starting, 1 ok, 2 lost")),
        .. new AlarmPoints(site).All.Select(alarm => ($"alarm/{alarm.Id}", "1 normal, 2 shelved, 3 returned, 4 latched, 5 acknowledged, 6 unacknowledged")),
    ];
}
