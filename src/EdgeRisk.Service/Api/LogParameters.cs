using EdgeRisk.Analysis.Log;
using EdgeRisk.Files.Text;
using EdgeRisk.Model.Words;
using Microsoft.AspNetCore.Http;

namespace EdgeRisk.Service.Api;

/// <summary>The query string of <c>GET /api/log</c>, in both directions.</summary>
internal sealed record LogParameters(LogQuery Query, bool Csv = false, bool Follow = false)
{
    private static readonly string[] Names = ["after", "before", "order", "limit", "since", "until", "kind", "subject", "to", "search", "format", "follow"];

    public static LogParameters Parse(IQueryCollection given, TimeProvider time)
    {
        // A mistyped filter must not pass for one that matches everything.
        if (given.Keys.FirstOrDefault(name => !Names.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new BadInputException($"unknown parameter '{unknown}'; {Nearest.Hint(unknown, Names)}");
        }

        string? Text(string name) => given[name].Count > 1 ? throw new BadInputException($"{name} is given twice")
            : given[name].ToString() is { Length: > 0 } text ? text : null;

        long? Number(string name) => Text(name) is not { } text ? null
            : long.TryParse(text, out var number) && number >= 0 ? number
            : throw new BadInputException($"{name}: '{text}' is not a whole number of 0 or more");

        bool Chooses(string name, string other, string usual) => Text(name) is { } text
            && (text == other || (text == usual ? false : throw new BadInputException($"{name}: '{text}' is not known; use {usual} or {other}")));

        var query = new LogQuery
        {
            After = Number("after") ?? 0,
            Before = Number("before") ?? long.MaxValue,
            NewestFirst = Chooses("order", "newest", "oldest"),
            Limit = (int)Math.Min(Number("limit") ?? int.MaxValue, int.MaxValue),
            Since = Text("since") is { } since ? PastTime.Since(since, "since", time) : null,
            Until = Text("until") is { } until ? PastTime.Until(until, "until", time) : null,
            Kinds = Kinds(given["kind"].OfType<string>()),
            Subject = Text("subject"),
            To = Text("to"),
            Text = Text("search"),
        };
        var parameters = new LogParameters(query, Chooses("format", "csv", "json"), Chooses("follow", "true", "false"));
        return parameters.Follow && query.NewestFirst ? throw new BadInputException("follow goes forwards, so it cannot have order=newest") : parameters;
    }

    /// <summary>Each may be a list with commas.</summary>
    public static string[] Kinds(IEnumerable<string> lists) =>
    [
        .. lists.SelectMany(list => list.ToLowerInvariant().Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            .Select(kind => LogKind.All.Contains(kind) ? kind : throw new BadInputException($"unknown kind '{kind}'; {Nearest.Hint(kind, LogKind.All)}")),
    ];

    public string ToQueryString() => QueryString.Create(new Dictionary<string, string?>
    {
        ["after"] = $"{Query.After}",
        ["before"] = $"{Query.Before}",
        ["order"] = Query.NewestFirst ? "newest" : null,
        ["limit"] = $"{Query.Limit}",
        ["since"] = Query.Since?.ToString("O"),
        ["until"] = Query.Until?.ToString("O"),
        ["kind"] = string.Join(',', Query.Kinds),
        ["subject"] = Query.Subject,
        ["to"] = Query.To,
        ["search"] = Query.Text,
        ["format"] = Csv ? "csv" : null,
        ["follow"] = Follow ? "true" : null,
    }.Where(parameter => !string.IsNullOrEmpty(parameter.Value))).ToString();
}
