namespace EdgeRisk.Core.Detectors;

internal enum GasState : byte
{
    Clear,
    Suspected,
    Confirmed,
}
