namespace EdgeRisk.Scan.State;

internal enum GasState : byte
{
    Clear,
    Suspected,
    Confirmed,
}
