namespace EdgeRisk.Model.Signals;

/// <summary>Why a signal has no value. The first three are the quality <c>stale</c>, the others <c>bad</c>.</summary>
internal enum SignalFault : byte
{
    None,

    /// <summary>Not read yet, and its device's stale time has not run out.</summary>
    Awaited,
    NeverRead,
    TooOld,

    /// <summary>What would vouch for it is stale, or has not moved since it was.</summary>
    Unproven,

    /// <summary>A gas detector reads less than drift can explain.</summary>
    FarBelowZero,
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
