using EdgeRisk.Compiler;
using EdgeRisk.Model.Signals;

namespace EdgeRisk.Scan.State;

/// <summary>A signal's heartbeat, or its own value, that must change within a time.</summary>
/// <param name="Key">Names the watch across restarts and reloads.</param>
/// <param name="Source">Where the watched value comes from. When that changes, a different value is no sign of life.</param>
internal sealed record StillnessWatch(string Key, int Watched, TimeSpan Limit, string Source)
{
    public static StillnessWatch[] AllOf(RiskProgram program) => [.. program.Site.SignalChecks.SelectMany(check => Of(check, program))];

    public static int CountOf(SignalCheck check) => (check.Heartbeat is null ? 0 : 1) + (check.Frozen is null ? 0 : 1);

    /// <summary>The heartbeat comes first.</summary>
    private static IEnumerable<StillnessWatch> Of(SignalCheck check, RiskProgram program)
    {
        if (check.Heartbeat is { } beat)
        {
            yield return Watch($"{check.Signal}/heartbeat", beat.Signal, beat.Within);
        }

        if (check.Frozen is { } frozen)
        {
            yield return Watch($"{check.Signal}/value", check.Signal, frozen);
        }

        StillnessWatch Watch(string key, string id, TimeSpan limit)
        {
            var signal = program.Site.Wiring.Signals[program.Signals[id]];
            return new(key, program.Signals[id], limit, $"{signal.Device} {signal.Point} {signal.Scale} {signal.Offset} {signal.Invert} {signal.Loop?.From} {signal.Loop?.To}");
        }
    }
}
