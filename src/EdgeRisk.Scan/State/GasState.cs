namespace EdgeRisk.Scan.State;

/// <summary>The numbers are those of the DCS register and the metric.</summary>
internal enum GasState : byte
{
    /// <summary>No detector shows gas, but too few are healthy to say that there is none.</summary>
    Unknown,
    Clear,
    Suspected,
    Confirmed,
}
