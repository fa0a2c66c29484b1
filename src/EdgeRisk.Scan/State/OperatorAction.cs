namespace EdgeRisk.Scan.State;

/// <summary>Who did something, and why.</summary>
internal sealed record OperatorAction(string By, string? Reason = null);
