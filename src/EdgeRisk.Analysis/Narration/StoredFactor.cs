namespace EdgeRisk.Analysis.Narration;

/// <summary>A barrier, condition or cause as it was last logged.</summary>
/// <param name="Unknown">One of its rules could not be decided.</param>
internal sealed record StoredFactor(double Value, bool Unknown);
