using EdgeRisk.Analysis.Log;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Memory;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Simulation.Running;

/// <summary>Puts a known fault back from the outside, to show that its checker can fail.</summary>
internal static class Sabotage
{
    public static void AfterScan(KnownFault fault, Controller controller, MemoryJournal journal)
    {
        var state = controller.Scanner.State;
        switch (fault)
        {
            case KnownFault.AnAcknowledgementCoversWhatFollows:
                foreach (var (point, _) in state.Alarms.Index().Where(alarm => alarm.Item.Has(AlarmMarks.Worsened) && alarm.Item.IsSounding).ToList())
                {
                    controller.Scanner.Alarms.Restore(point, state.Alarms[point] with { Marks = state.Alarms[point].Marks & ~AlarmMarks.Unacknowledged });
                }

                break;
            case KnownFault.ADelayStartsAfresh:
                foreach (var (number, _) in state.Program.Rules.Index().Where(rule => rule.Item.Test.Evaluate(state.Readings, rule.Item.Rule.Deadband) == 0))
                {
                    state.Delays[number] = TimeSpan.Zero;
                }

                break;
            case KnownFault.AMissingReadingStartsADeadband:
                foreach (ref var rule in state.Rules.AsSpan())
                {
                    rule |= rule.Has(RuleState.Undecided) ? RuleState.Crossed : 0;
                }

                break;
            case KnownFault.RulesAreNotLogged:
                journal.Entries.RemoveAll(entry => entry.Kind == LogKind.Rule);
                break;
        }
    }

    public static void BeforeStart(KnownFault fault, MemoryJournal journal)
    {
        if (fault == KnownFault.ARestartTrustsADeadHeartbeat)
        {
            journal.Stored.Keys.Where(key => key.StartsWith(MemoryKey.Stillness, StringComparison.Ordinal)).ToList().ForEach(key => journal.Stored.Remove(key));
        }
    }

    public static SiteStatus Shown(KnownFault fault, SiteStatus status) =>
        fault == KnownFault.EveryScenarioWaitsForEveryDevice && status.Devices.Any(device => device.State == DeviceState.Starting)
            ? status with { Scenarios = [.. status.Scenarios.Select(scenario => scenario with { Zone = Zone.Starting })] }
            : status;
}
