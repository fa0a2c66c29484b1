using EdgeRisk.Model.Detectors;

namespace EdgeRisk.Scan.State;

/// <summary>The highest of its group's levels that a detector shows. The words are stored.</summary>
internal enum GasLevel : byte
{
    None,
    Low,
    Voting,
    High,
}

internal enum DetectorHealth : byte
{
    Awaited,
    Healthy,
    Failed,
}

/// <summary>One detector in its group. What it last showed stands until it reads good again.</summary>
internal record struct DetectorState()
{
    /// <summary>NaN if there has been no good reading.</summary>
    public double LastGood { get; set; } = double.NaN;

    /// <summary>Its current has been above the range since then.</summary>
    public bool OverRange { get; set; }

    public DetectorHealth Health { get; set; }

    /// <summary>Rises at once, and falls after the hold time.</summary>
    public GasLevel Level { get; set; }

    /// <summary>The level that the horn has sounded for.</summary>
    public GasLevel Heard { get; set; }

    /// <summary>All but <see cref="LastGood"/>, as an event's code.</summary>
    public byte Code
    {
        readonly get => (byte)((int)Level | ((int)Heard << 2) | ((int)Health << 4) | (OverRange ? 1 << 6 : 0));
        set => (Level, Heard, Health, OverRange) = ((GasLevel)(value & 3), (GasLevel)((value >> 2) & 3), (DetectorHealth)((value >> 4) & 3), value >> 6 != 0);
    }

    /// <summary>A high current alone may be a fault, so it is only suspect. After a reading of gas it is more gas.</summary>
    public readonly GasLevel Shows(DetectorGroup group)
    {
        var read = LastGood >= group.High ? GasLevel.High
            : LastGood >= group.Level ? GasLevel.Voting
            : LastGood >= group.Low ? GasLevel.Low
            : GasLevel.None;
        return !OverRange ? read : read == GasLevel.None ? GasLevel.Low : group.High is null ? GasLevel.Voting : GasLevel.High;
    }
}
