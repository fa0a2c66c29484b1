using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Causes;

/// <summary>Puts an annunciation into words.</summary>
internal static class AlarmMessages
{
    /// <summary>The alarms of one annunciation, with the one that speaks for them first: a lost device before what it causes.</summary>
    public static List<int> InOrder(ScanState state, IEnumerable<int> members) =>
        [.. members.OrderByDescending(member => state.Alarms[member].IsActive).ThenByDescending(member => state.AlarmPoints.All[member].Kind == AlarmKind.DeviceLost)];

    /// <param name="members">As <see cref="InOrder"/> gives them.</param>
    public static AlarmText For(ScanState state, IReadOnlyList<int> members)
    {
        var (first, isActive) = (state.AlarmPoints.All[members[0]], state.Alarms[members[0]].IsActive);
        var alike = members.Where(member => state.Alarms[member].IsActive == isActive).ToList();
        var subjects = alike.Select(member => state.AlarmPoints.All[member]).ToLookup(point => point.Kind, point => point.SubjectNumber);
        var reds = new RedText(state, [.. subjects[AlarmKind.Red]]);
        var (number, worsened) = (first.SubjectNumber, alike.Exists(member => state.Alarms[member].Has(AlarmMarks.Worsened)));
        return first.Kind switch
        {
            AlarmKind.Red => isActive ? reds.Present(worsened) : reds.Past(),
            AlarmKind.GasSuspected => Gas(state, number, isActive ? "Gas suspected" : "Gas was suspected", isActive, worsened),
            AlarmKind.GasConfirmed => Gas(state, number, isActive ? "Gas confirmed" : "Gas was confirmed", isActive, worsened),
            AlarmKind.GasHigh => Gas(state, number, isActive ? "High gas level" : "The gas level was high", isActive, worsened),
            AlarmKind.DetectorsOut => DetectorsOut(state, number, isActive),
            AlarmKind.DeviceLost => Device(state, number, isActive, subjects[AlarmKind.Red].Any() ? reds : null, subjects[AlarmKind.DetectorsOut]),
            AlarmKind.OverrideOverdue => Override(state, number, isActive),
            AlarmKind.ServiceFault => Fault(state, (ServicePart)number, isActive),
        };
    }

    public static string Silence(ScanState state, int device) =>
        state.DeviceProblems[device] ?? $"no answer for {Duration.Format(state.Program.Site.Wiring.Devices[device].Stale)}";

    private static AlarmText Gas(ScanState state, int number, string what, bool isActive, bool worsened)
    {
        var group = state.Program.Site.Detectors[number];
        var showing = state.Detectors[number].Count(detector => detector.Level > GasLevel.None);
        var effect = isActive ? $"{showing} of {Figures.Count(group.Signals.Count, "detector")}{(worsened ? ", and rising" : "")}"
            : state.ProvesRelease(number) && group.Release is not null ? "the release counts until this is reset"
            : "";
        return new(AlarmText.HeadlineOf($"{what} at {group.Name ?? group.Id}", "", effect), isActive ? [Readings(state, number)] : [], group.Action);
    }

    private static AlarmText DetectorsOut(ScanState state, int number, bool isActive)
    {
        var group = state.Program.Site.Detectors[number];
        var headline = AlarmText.HeadlineOf($"Detectors {(isActive ? "out" : "were out")} at {group.Name ?? group.Id}", "", isActive ? "too few to confirm gas" : "");
        return new(headline, isActive ? [Readings(state, number)] : [], group.Action);
    }

    private static AlarmCause Readings(ScanState state, int number)
    {
        var group = state.Program.Site.Detectors[number];
        return new(group.Id, group.Name, new Reasons(state).Detectors(state.Program.Signals.OfGroup[number]), Action: group.Action);
    }

    private static AlarmText Device(ScanState state, int number, bool isActive, RedText? reds, IEnumerable<int> blindGroups)
    {
        var (device, groups) = (state.Program.Site.Wiring.Devices[number], blindGroups.Select(group => state.Program.Site.Detectors[group]).ToList());
        if (!isActive)
        {
            return new(AlarmText.HeadlineOf(device.Name ?? device.Id, "was lost"), [], null) { Scenarios = reds?.Ids() ?? [] };
        }

        var effect = groups.Count > 0 ? $"gas cannot be seen at {Lists.Some(groups.Select(group => group.Name ?? group.Id))}" : "";
        AlarmCause[] causes =
        [
            new(device.Id, device.Name, $"{PlainText.Named(device.Name, device.Id)}: {Silence(state, number)}", Action: device.Action),
            .. groups.Select(group => new AlarmCause(group.Id, group.Name, $"Too few detectors at {PlainText.Named(group.Name, group.Id)} to confirm gas")),
        ];
        var headline = reds?.UnderLostDevice(device.Name ?? device.Id) ?? AlarmText.HeadlineOf(device.Name ?? device.Id, "lost", effect);
        return new(headline, causes, device.Action) { Scenarios = reds?.Ids() ?? [] };
    }

    private static AlarmText Override(ScanState state, int number, bool isActive)
    {
        var barrier = state.Program.Site.Barriers[number];
        AlarmCause[] causes = isActive && state.Facts.Overrides[number] is { } cap ? [new(barrier.Id, barrier.Name, $"{cap.Reason} (set by {cap.By})")] : [];
        var headline = AlarmText.HeadlineOf(barrier.Name ?? barrier.Id, isActive ? "override overdue" : "override was overdue", isActive ? "renew or clear it" : "");
        return new(headline, causes, isActive ? barrier.Action : null);
    }

    private static AlarmText Fault(ScanState state, ServicePart part, bool isActive)
    {
        if (!isActive)
        {
            return new($"There was a fault in the {part.Word()}", [], null);
        }

        var problem = state.Faults[(int)part] ?? "from before the restart";
        var effect = part == ServicePart.Journal && !state.Remembers ? "overrides and alarm states are not known yet" : problem;
        var headline = AlarmText.HeadlineOf($"Fault in the {part.Word()}", "", effect);
        return new(headline, headline.EndsWith(problem, StringComparison.Ordinal) ? [] : [new(part.Word(), null, problem)], null);
    }
}
