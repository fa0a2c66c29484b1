using EdgeRisk.Analysis.Causes;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Status;

internal static class AlarmStatuses
{
    /// <summary>One item for each annunciation, in the order in which an operator should take them.</summary>
    public static AlarmStatus[] Of(ScanState state) =>
    [
        .. Enumerable.Range(0, state.Alarms.Length)
            .Where(point => state.Alarms[point].State != AlarmState.Normal)
            .GroupBy(point => state.Alarms[point].Annunciation)
            .Select(members => Describe(state, [.. members]))
            .OrderBy(alarm => alarm.State == AlarmState.Shelved)
            .ThenByDescending(alarm => alarm.Sounding)
            .ThenByDescending(alarm => alarm.Priority)
            .ThenByDescending(alarm => alarm.Number),
    ];

    private static AlarmStatus Describe(ScanState state, int[] members)
    {
        var alarms = members.Select(member => state.Alarms[member]).ToList();
        var (point, first) = (state.AlarmPoints.All[members[0]], alarms[0]);
        return new AlarmStatus(
            point.Id,
            first.Annunciation,
            point.Kind,
            point.Setting.Priority,
            alarms.Max(alarm => alarm.State),
            alarms.Any(alarm => alarm.IsActive),
            alarms.Any(alarm => alarm.IsSounding),
            state.Now.WallAt(first.RaisedAt),
            first.IsShelved ? state.Now.WallAt(first.ShelvedUntil) : null,
            [.. members.Select(member => state.AlarmPoints.All[member].Subject)],
            AlarmMessages.For(state, members));
    }
}
