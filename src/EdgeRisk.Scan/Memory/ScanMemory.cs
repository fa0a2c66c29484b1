using System.Text.Json.Nodes;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.State.Facts;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Scan.Memory;

/// <summary>What a scanner needs from its forerunner, by id, because a changed site file numbers things anew.</summary>
internal sealed class ScanMemory
{
    private Dictionary<string, StoredAlarm> Alarms { get; init; } = [];

    private Dictionary<(FactKind Kind, string Subject), JsonNode> Facts { get; init; } = [];

    private Dictionary<string, (RuleState State, TimeSpan? TrueSince)> Rules { get; init; } = [];

    private int LastAnnunciation { get; init; }

    /// <summary>Nothing stored in here is from later than this.</summary>
    private DateTimeOffset LastSeen { get; init; }

    /// <summary>It is known to be no earlier than this.</summary>
    private DateTimeOffset? Calendar { get; init; }

    /// <summary>From what the journal remembered.</summary>
    public static ScanMemory Read(IReadOnlyDictionary<string, string> stored, Moment now)
    {
        var lastSeen = stored.TryGetValue(MemoryKey.Calendar, out var time) ? Json.Read<DateTimeOffset>(time) : now.Wall;
        return new ScanMemory
        {
            Alarms = Under<StoredAlarm>(MemoryKey.Alarm, stored),
            Facts = FactSheet.Kinds.SelectMany(kind => Under<JsonNode>(MemoryKey.Of(kind), stored), (kind, fact) => ((kind, fact.Key), fact.Value)).ToDictionary(),
            Rules = Under<bool>(MemoryKey.Rule, stored).ToDictionary(rule => rule.Key, _ => (RuleState.Holds, (TimeSpan?)null)),
            LastAnnunciation = stored.TryGetValue(MemoryKey.Annunciation, out var number) ? Json.Read<int>(number) : 0,
            LastSeen = lastSeen,
            Calendar = lastSeen > now.Wall ? lastSeen : null,
        };
    }

    /// <summary>For a reload, between two scans: the next scanner carries on where that of the old site file stopped.</summary>
    public static void HandOver(Scanner old, Scanner next, Moment now)
    {
        Capture(old, now).RestoreInto(next, now);
        next.TakeOverTimers(old, now);
    }

    public static ScanMemory Capture(Scanner scanner, Moment now)
    {
        var state = scanner.State;
        var memory = new ScanMemory { LastAnnunciation = scanner.Alarms.LastAnnunciation, LastSeen = now.Wall, Calendar = scanner.Deadlines.Calendar(now) };
        foreach (var (point, alarm) in state.Alarms.Index().Where(alarm => alarm.Item.State != AlarmState.Normal))
        {
            memory.Alarms[state.AlarmPoints.All[point].Id] = StoredAlarm.Of(alarm, now);
        }

        foreach (var (key, fact) in scanner.Facts.All())
        {
            memory.Facts[key] = StoredFact.Of(fact, now);
        }

        foreach (var (number, rule) in state.Program.Rules.Index())
        {
            memory.Rules[rule.Key] = (state.Rules[number], scanner.Rules.TrueSince(number));
        }

        return memory;
    }

    /// <summary>Fills in what the scanner does not know yet. It may have run for a while, if the journal was slow to open.</summary>
    public void RestoreInto(Scanner scanner, Moment now)
    {
        var state = scanner.State;
        state.Now = now;
        if (Calendar is { } calendar)
        {
            scanner.Deadlines.NoEarlierThan(now with { Wall = calendar });
        }

        scanner.Facts.Restore(Facts.ToDictionary(fact => fact.Key, fact => StoredFact.ToFact(fact.Value, state.Facts.TypeOf(fact.Key.Kind), now, LastSeen)));
        RestoreAlarms(scanner, now);
        RestoreRules(scanner);
        scanner.Resume();
    }

    private static Dictionary<string, T> Under<T>(string prefix, IReadOnlyDictionary<string, string> stored) =>
        stored.Where(item => item.Key.StartsWith(prefix, StringComparison.Ordinal)).ToDictionary(item => item.Key[prefix.Length..], item => Json.Read<T>(item.Value));

    private void RestoreAlarms(Scanner scanner, Moment now)
    {
        // After the numbers that a scanner which has been running has given out already.
        var (state, offset) = (scanner.State, scanner.Alarms.LastAnnunciation);
        scanner.Alarms.NumberAfter(offset + LastAnnunciation);
        foreach (var (number, point) in state.AlarmPoints.All.Index())
        {
            // An alarm that is the same one as before takes its old state. One that is new since keeps sounding.
            var current = state.Alarms[number];
            if (Alarms.TryGetValue(point.Id, out var stored) && (current.State == AlarmState.Normal || stored.Active || stored.ShelvedUntil is not null))
            {
                scanner.Alarms.Restore(number, (stored with { Annunciation = offset + stored.Annunciation }).ToAlarm(now, LastSeen));

                // A red alarm moves only with its zone. For the other kinds, the next scan judges whether the cause has gone.
                var judged = point.Kind == AlarmKind.Red && state.Zone != Zone.Starting;
                scanner.Alarms.Set(point.Kind, point.SubjectNumber, current.IsActive || (stored.Active && !judged));
            }
        }
    }

    private void RestoreRules(Scanner scanner)
    {
        foreach (var (number, rule) in scanner.State.Program.Rules.Index())
        {
            if (Rules.TryGetValue(rule.Key, out var was))
            {
                scanner.Rules.Restore(number, was.State | scanner.State.Rules[number], was.TrueSince ?? scanner.Rules.TrueSince(number));
            }
        }
    }
}
