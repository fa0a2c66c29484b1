using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Points;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Causes;

/// <summary>What an annunciation tells the operator.</summary>
internal static class AlarmMessages
{
    /// <param name="members">The alarm points that sounded together.</param>
    public static string For(ScanState state, IReadOnlyList<int> members)
    {
        var active = members.Where(member => state.Alarms[member].IsActive).Select(member => state.AlarmPoints.All[member]).ToList();
        return active.Count > 0 ? Present(state, active) : Past([.. members.Select(member => state.AlarmPoints.All[member])]);
    }

    public static string Silence(ScanState state, int device) =>
        state.DeviceProblems[device] ?? $"no answer for {Duration.Format(state.Program.Site.Wiring.Devices[device].Stale)}";

    private static string Present(ScanState state, List<AlarmPoint> points)
    {
        var reasons = new Reasons(state);
        var (subject, number) = (points[0].Subject, points[0].SubjectNumber);
        return points[0].Kind switch
        {
            AlarmKind.Red => $"{Subjects(points, "is", "are")} red{WhyRed(state, points, reasons)}",
            AlarmKind.GasSuspected => $"Gas suspected at {subject}: {Detectors()}",
            AlarmKind.GasConfirmed => $"Gas confirmed at {subject}: {Detectors()}",
            AlarmKind.GasHigh => $"High gas level at {subject}: {Detectors()}",
            AlarmKind.DetectorsOut => $"Too few detectors at {subject} to confirm gas: {Detectors()}",
            AlarmKind.DeviceLost => $"Device {subject} is lost: {Silence(state, number)}",
            AlarmKind.OverrideOverdue => $"The override of {subject} is overdue{(state.Facts.Overrides[number] is { } cap ? $": {cap.Reason} (set by {cap.By})" : "")}; renew or clear it",
            AlarmKind.ServiceFault => $"Fault in the {subject}: {state.Faults[number] ?? "from before the restart"}",
        };

        string Detectors() => reasons.Signals(state.Program.Signals.OfGroup[number]);
    }

    private static string Past(List<AlarmPoint> points) => points[0].Kind switch
    {
        AlarmKind.Red => $"{Subjects(points, "was", "were")} red",
        AlarmKind.GasSuspected => $"Gas was suspected at {points[0].Subject}",
        AlarmKind.GasConfirmed => $"Gas was confirmed at {points[0].Subject}",
        AlarmKind.GasHigh => $"The gas level was high at {points[0].Subject}",
        AlarmKind.DetectorsOut => $"Too few detectors were healthy at {points[0].Subject}",
        AlarmKind.DeviceLost => $"Device {points[0].Subject} was lost",
        AlarmKind.OverrideOverdue => $"The override of {points[0].Subject} was overdue",
        AlarmKind.ServiceFault => $"There was a fault in the {points[0].Subject}",
    };

    private static string Subjects(List<AlarmPoint> points, string one, string many) =>
        points.Count == 1 ? $"{points[0].Subject} {one}" : $"{Figures.Count(points.Count, "scenario")} ({Lists.Some(points.Select(point => point.Subject))}) {many}";

    private static string WhyRed(ScanState state, List<AlarmPoint> points, Reasons reasons)
    {
        if (state.Zone == Zone.Starting)
        {
            return " from before the restart";
        }

        var scenarios = points.Select(point => state.Program.Scenarios[point.SubjectNumber]).ToList();
        var impaired = scenarios.SelectMany(scenario => scenario.Factors).Distinct().Where(reasons.IsOffDesign).ToList();
        return impaired.Count > 0 ? $": {Lists.Some(impaired.Select(reasons.AgainstDesign), "; ")}"
            : scenarios.Any(scenario => state.Program.DesignZoneOf(scenario) == Zone.Red) ? " by design, with nothing impaired"
            : " until the hold time has passed";
    }
}
