namespace EdgeRisk.Analysis.Causes;

/// <summary>Most in need of attention last.</summary>
internal enum BarrierState : byte
{
    Healthy,
    Degraded,

    /// <summary>One of its rules cannot be decided, and is taken to hold.</summary>
    Unknown,
    Failed,
}
