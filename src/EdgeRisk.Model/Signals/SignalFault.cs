namespace EdgeRisk.Model.Signals;

/// <summary>Why a signal has no value. The first two are the quality <c>stale</c>, the others <c>bad</c>.</summary>
internal enum SignalFault : byte
{
    None,
    NeverRead,
    TooOld,
    NotANumber,
    IllegalAddress,
    DeviceException,
    HardwareFault,
    LowCurrent,

    /// <summary>Above the reading band. Some detectors mean "more gas than I can measure" by it.</summary>
    HighCurrent,
    FaultBand,
    Inhibited,
    StatusInvalid,
    HeartbeatStopped,
    Frozen,
    NoValue,
    BadQuality,
    BadPayload,
    BadTimestamp,
}
