namespace EdgeRisk.Scan.State;

/// <summary>A proof test that someone recorded.</summary>
internal sealed record TestRecord(DateTimeOffset At, string By, string? Note);
