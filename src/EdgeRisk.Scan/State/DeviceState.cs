namespace EdgeRisk.Scan.State;

internal enum DeviceState : byte
{
    /// <summary>Not yet read, and its stale time has not run out.</summary>
    Starting,
    Ok,
    Lost,
}
