namespace EdgeRisk.Model.Zones;

/// <summary>A zone of the risk matrix. A greater value is worse.</summary>
internal enum Zone : byte
{
    /// <summary>No zone yet: some device has neither answered nor run out of time.</summary>
    Starting,
    Green,
    Yellow,
    Red,
}
