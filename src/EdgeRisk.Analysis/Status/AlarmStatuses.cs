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
            .Select(members => Describe(state, AlarmMessages.InOrder(state, members)))
            .OrderBy(alarm => alarm.State == AlarmState.Shelved)
            .ThenByDescending(alarm => alarm.Sounding)
            .ThenByDescending(alarm => alarm.Priority)
            .ThenByDescending(alarm => alarm.Number),
    ];

    private static AlarmStatus Describe(ScanState state, List<int> members)
    {
        var (alarms, points) = (members.ConvertAll(member => state.Alarms[member]), members.ConvertAll(member => state.AlarmPoints.All[member]));
        var (sounding, shown, text) = (alarms.Exists(alarm => alarm.IsSounding), alarms.Max(alarm => alarm.State), AlarmMessages.For(state, members));
        return new AlarmStatus(
            points[0].Id,
            alarms[0].Annunciation,
            points[0].Kind,
            points.Max(point => point.Setting.Priority),
            sounding && shown == AlarmState.Acknowledged ? AlarmState.Unacknowledged : shown,
            alarms.Exists(alarm => alarm.IsActive),
            sounding,
            state.Now.WallAt(alarms[0].RaisedAt),
            alarms[0].IsShelved ? state.Now.WallAt(alarms[0].ShelvedUntil) : null,
            points.ConvertAll(point => point.Subject),
            text.Message)
        {
            Headline = text.Headline,
            Action = text.Action,
            Causes = text.Causes,
            Members = [.. points.Zip(alarms, (point, alarm) => new AlarmMember(point.Id, point.Kind, alarm.IsActive))],
        };
    }
}
