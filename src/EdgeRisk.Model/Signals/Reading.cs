namespace EdgeRisk.Model.Signals;

/// <summary>
/// A value in engineering units, or the reason why there is none. A fault is a NaN with the reason in its low
/// bits, so no arithmetic on a missing value can give a number.
/// </summary>
internal readonly struct Reading
{
    private const long QuietNaN = 0x7FF8_0000_0000_0000;

    private Reading(double value) => Value = value;

    /// <summary>NaN unless the reading is good.</summary>
    public double Value { get; }

    public bool IsGood => !double.IsNaN(Value);

    public SignalFault Fault => IsGood ? SignalFault.None : (SignalFault)(byte)BitConverter.DoubleToInt64Bits(Value);

    public bool IsAwaited => BitConverter.DoubleToInt64Bits(Value) == (QuietNaN | (long)SignalFault.Awaited);

    /// <summary>It is missing because nothing has been heard, not because the instrument is known to be at fault.</summary>
    public bool IsSilent => Fault is >= SignalFault.Awaited and <= SignalFault.Unproven;

    public Quality Quality => Fault switch
    {
        SignalFault.None => Quality.Good,
        SignalFault.Awaited or SignalFault.NeverRead or SignalFault.TooOld => Quality.Stale,
        _ => Quality.Bad,
    };

    /// <summary>The fault in an operator's words, or null for a good reading.</summary>
    public string? Problem => Fault switch
    {
        SignalFault.None => null,
        SignalFault.Awaited => "not read yet",
        SignalFault.NeverRead => "never read",
        SignalFault.TooOld => "no fresh reading",
        SignalFault.Unproven => "no fresh sign of life",
        SignalFault.FarBelowZero => "far below zero",
        SignalFault.NotANumber => "not a number",
        SignalFault.IllegalAddress => "the device has no such address",
        SignalFault.DeviceException => "the device answered with an exception",
        SignalFault.HardwareFault => "hardware fault",
        SignalFault.LowCurrent => "loop current too low",
        SignalFault.HighCurrent => "over range, or loop current too high",
        SignalFault.FaultBand => "the instrument signals a fault",
        SignalFault.Inhibited => "inhibited",
        SignalFault.StatusInvalid => "its status does not confirm it",
        SignalFault.HeartbeatStopped => "its heartbeat has stopped",
        SignalFault.Frozen => "frozen",
        SignalFault.NoValue => "the device says that it has no value",
        SignalFault.BadQuality => "its sender marks it as not good",
        SignalFault.BadPayload => "its message holds no usable value",
        SignalFault.BadTimestamp => "its timestamp is missing, unreadable or in the future",
    };

    public static Reading Of(double value) => double.IsFinite(value) ? new(value) : Missing(SignalFault.NotANumber);

    /// <summary>Restores a reading from the bits of its <see cref="Value"/>.</summary>
    public static Reading FromBits(long bits) => new(BitConverter.Int64BitsToDouble(bits));

    public static Reading Missing(SignalFault fault) => new(BitConverter.Int64BitsToDouble(QuietNaN | (long)fault));
}
