using EdgeRisk.Model;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Detectors;
using EdgeRisk.Model.Points;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Memory;

/// <summary>The alarms that stood before a restart or a reload, by id.</summary>
internal sealed class AlarmMemory(Dictionary<string, (Alarm Alarm, StoredAlarm Stored)> alarms, int lastAnnunciation)
{
    public static AlarmMemory Of(Scanner scanner)
    {
        var state = scanner.State;
        var standing = state.Alarms.Index().Where(alarm => alarm.Item.State != AlarmState.Normal);
        return new AlarmMemory(
            standing.ToDictionary(alarm => state.AlarmPoints.All[alarm.Index].Id, alarm => (alarm.Item, StoredAlarm.Of(alarm.Item, alarm.Index, state, scanner.Covers))),
            scanner.Alarms.LastAnnunciation);
    }

    /// <summary>The group had gas, by an alarm that does not say on which detectors.</summary>
    public bool IsFromFirstRelease(DetectorGroup group) =>
        alarms.TryGetValue($"{AlarmKind.GasSuspected.Word()}/{group.Id}", out var suspected) && suspected.Stored is { Active: true, Detectors: null };

    public void RestoreInto(Scanner scanner)
    {
        // After the numbers that a scanner which has been running has given out already.
        var (state, offset) = (scanner.State, scanner.Alarms.LastAnnunciation);
        scanner.Alarms.NumberAfter(offset + lastAnnunciation);
        foreach (var (number, point) in state.AlarmPoints.All.Index())
        {
            if (alarms.TryGetValue(point.Id, out var was) || (point.Kind.IsAboutDetectors() && TryRenamedGroup(point, state.Program.Site, out was)))
            {
                Restore(scanner, number, was.Alarm with { Annunciation = offset + was.Alarm.Annunciation }, was.Stored.Cover);
            }
        }
    }

    private static void Restore(Scanner scanner, int number, Alarm earlier, StoredCover? cover)
    {
        // One that is still the same alarm takes its old state. One that came, went or was answered since the start keeps its own.
        var (state, point, current) = (scanner.State, scanner.State.AlarmPoints.All[number], scanner.State.Alarms[number]);
        if (current.State != AlarmState.Normal && !(current.State == AlarmState.Unacknowledged && (earlier.IsActive || earlier.IsShelved)))
        {
            return;
        }

        // Whether its cause has gone is for the next scan to judge.
        scanner.Alarms.Restore(number, earlier);
        scanner.Alarms.Set(point.Kind, point.SubjectNumber, current.IsActive || earlier.IsActive);
        if (point.Kind == AlarmKind.Red)
        {
            StoredCover.Restore(cover, scanner.Covers, point.SubjectNumber, state.Program);
            state.Zones[point.SubjectNumber] = earlier.IsActive ? Zone.Red : state.Zones[point.SubjectNumber];
        }
    }

    private bool TryRenamedGroup(AlarmPoint point, Site site, out (Alarm Alarm, StoredAlarm Stored) found)
    {
        var (prefix, signals) = ($"{point.Kind.Word()}/", site.Detectors[point.SubjectNumber].Signals);
        found = alarms.Where(alarm => alarm.Key.StartsWith(prefix, StringComparison.Ordinal) && alarm.Value.Stored.Detectors?.Intersect(signals).Any() == true)
            .FirstOrDefault(alarm => !site.Detectors.Any(group => prefix + group.Id == alarm.Key)).Value;
        return found.Stored is not null;
    }
}
