namespace EdgeRisk.Scan.State;

/// <summary>An operator's cap on a barrier. It holds until it is cleared, also past its time.</summary>
/// <param name="Due">When it becomes overdue, on the monotonic clock.</param>
internal sealed record BarrierOverride(double Lc, string By, string Reason, DateTimeOffset Since, TimeSpan Due);
