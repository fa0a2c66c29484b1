namespace EdgeRisk.Core.Alarms;

/// <summary>Who did something, and why.</summary>
internal sealed record OperatorAction(string By, string? Reason = null);
