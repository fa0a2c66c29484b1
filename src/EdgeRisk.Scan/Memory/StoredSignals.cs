using EdgeRisk.Model.Detectors;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Memory;

/// <summary>A heartbeat or a value that was found still.</summary>
internal sealed record StoredStillness(Motion Motion, double? Value, string Source)
{
    public static StoredStillness? Of(Stillness still, StillnessWatch watch) =>
        still.Motion == Motion.Moving ? null : new(still.Motion, double.IsNaN(still.Value) ? null : still.Value, watch.Source);
}

/// <summary>A detector that has failed or shows gas.</summary>
internal sealed record StoredDetector(string Signal, bool Failed, double? LastGood, bool OverRange, GasLevel Level, GasLevel Heard)
{
    public static string KeyOf(DetectorGroup group, int place) => $"{group.Id}/{group.Signals[place]}";

    public static StoredDetector? Of(DetectorState detector, string signal, bool failed) =>
        !failed && detector is { Level: GasLevel.None, Heard: GasLevel.None }
            ? null
            : new(signal, failed, double.IsNaN(detector.LastGood) ? null : detector.LastGood, detector.OverRange, detector.Level, detector.Heard);
}
