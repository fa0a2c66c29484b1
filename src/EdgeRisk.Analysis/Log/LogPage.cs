namespace EdgeRisk.Analysis.Log;

/// <summary>A bounded step of a search, so that no reader holds the journal for long.</summary>
/// <param name="Rest">The query that goes on from here, or null at the end. There may be more even after an empty page.</param>
internal sealed record LogPage(IReadOnlyList<LogEntry> Entries, LogQuery? Rest);
