namespace EdgeRisk.Scan.Operating;

// What operators ask for: the bodies of the POST routes. Every member may be missing, since they come from outside.

/// <param name="Alarms">Each is an alarm's id, its subject or its number.</param>
internal sealed record AckRequest(IReadOnlyList<string>? Alarms, bool All = false);

/// <param name="For">A duration such as <c>2h</c>.</param>
internal sealed record ShelveRequest(string? Alarm, string? For, string? Reason);

internal sealed record UnshelveRequest(string? Alarm);

internal sealed record OverrideRequest(string? Barrier, double? Lc, string? For, string? Reason);

internal sealed record ClearOverrideRequest(string? Barrier, string? Reason);

/// <param name="At">When the test was done; now if left out.</param>
internal sealed record TestedRequest(string? Barrier, DateTimeOffset? At, string? Note);

/// <summary>What was done, in a sentence.</summary>
internal sealed record Receipt(string Message);
