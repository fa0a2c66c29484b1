using EdgeRisk.Core.Log;
using LiteDB;

namespace EdgeRisk.Journal.Storage;

/// <summary>
/// The times and kinds in a run of sequence numbers, so that a search can pass over it. Unlike an index on time, it keeps
/// the order of the log when the clock has jumped, and it is written once and not with every entry.
/// </summary>
internal sealed record Block(long Number, long Earliest, long Latest, string[] Kinds)
{
    public const int Size = 1024;

    public static long Holding(long seq) => (seq - 1) / Size;

    public static long FirstOf(long number) => (number * Size) + 1;

    public static long LastOf(long number) => (number + 1) * Size;

    public static Block Of(long number, IReadOnlyList<LogEntry> entries) => entries.Count == 0 ? new(number, 0, 0, [])
        : new(number, entries.Min(entry => entry.Time.UtcTicks), entries.Max(entry => entry.Time.UtcTicks), [.. entries.Select(entry => entry.Kind).Distinct()]);

    public static Block From(BsonDocument document) => new(document["_id"], document["earliest"], document["latest"], document["kinds"].AsString.Split(','));

    public bool MayMatch(LogQuery query) =>
        !(Latest < query.Since?.UtcTicks) && !(Earliest >= query.Until?.UtcTicks) && (query.Kinds.Count == 0 || query.Kinds.Any(Kinds.Contains));

    public BsonDocument ToDocument() => new() { ["_id"] = Number, ["earliest"] = Earliest, ["latest"] = Latest, ["kinds"] = string.Join(',', Kinds) };
}
