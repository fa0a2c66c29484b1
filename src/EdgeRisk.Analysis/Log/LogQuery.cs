using System.IO.Enumeration;

namespace EdgeRisk.Analysis.Log;

/// <summary>Which entries to read. An entry must pass every filter that is set.</summary>
internal sealed record LogQuery
{
    /// <summary>Only sequence numbers above this. To page forwards, set it to the last one read.</summary>
    public long After { get; init; }

    /// <summary>Only sequence numbers below this. To page backwards, set it to the last one read.</summary>
    public long Before { get; init; } = long.MaxValue;

    public bool NewestFirst { get; init; }

    public int Limit { get; init; } = int.MaxValue;

    public DateTimeOffset? Since { get; init; }

    /// <summary>The first time that is left out.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>Any of these; empty for all kinds.</summary>
    public IReadOnlyList<string> Kinds { get; init; } = [];

    /// <summary>A whole subject, either half of <c>bowtie/scenario</c>, or a pattern with <c>*</c>.</summary>
    public string? Subject { get; init; }

    public string? To { get; init; }

    /// <summary>Found anywhere in the subject, the states, the cause or the operator.</summary>
    public string? Text { get; init; }

    public bool Matches(LogEntry entry) =>
        !(entry.Time < Since) && !(entry.Time >= Until)
        && (Kinds.Count == 0 || Kinds.Contains(entry.Kind))
        && (To is null || To.Equals(entry.To, StringComparison.OrdinalIgnoreCase))
        && (Subject is null || Names(entry.Subject) || entry.Subject.Split('/').Any(Names))
        && (Text is null || Holds(entry.Subject) || Holds(entry.From) || Holds(entry.To) || Holds(entry.Cause) || Holds(entry.By));

    /// <summary>What is left of this query once everything up to <paramref name="seq"/> is read, and <paramref name="found"/> entries were taken.</summary>
    public LogQuery Past(long seq, int found) =>
        NewestFirst ? this with { Before = seq, Limit = Limit - found } : this with { After = seq, Limit = Limit - found };

    private bool Names(string subject) => FileSystemName.MatchesSimpleExpression(Subject, subject);

    private bool Holds(string? field) => field?.Contains(Text!, StringComparison.OrdinalIgnoreCase) == true;
}
