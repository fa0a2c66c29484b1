namespace EdgeRisk.Model.Alarms;

internal enum AlarmKind : byte
{
    Red,
    GasSuspected,
    GasConfirmed,
    GasHigh,

    /// <summary>A group has too few healthy detectors left to confirm gas.</summary>
    DetectorsOut,
    DeviceLost,
    OverrideOverdue,
    ServiceFault,
}

/// <summary>The parts of EdgeRisk itself that can have a <see cref="AlarmKind.ServiceFault"/>.</summary>
internal enum ServicePart
{
    Journal,
    Outputs,
    Interfaces,
}
