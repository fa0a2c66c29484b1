using System.CommandLine;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Files.Text;
using EdgeRisk.Model.Words;
using EdgeRisk.Service.Api;

namespace EdgeRisk.Cli.Log;

/// <summary>The options of <c>edgerisk log</c>.</summary>
internal sealed class LogOptions
{
    private readonly Option<string> _since = new("--since") { HelpName = "TIME", Description = $"From {PastTime.Hint}" };
    private readonly Option<string> _until = new("--until") { HelpName = "TIME", Description = "Up to this time; a date includes its whole day" };
    private readonly Option<long?> _after = new("--after") { HelpName = "SEQ", Description = "Only entries after this sequence number" };
    private readonly Option<string[]> _kind = new("--kind") { HelpName = "KIND", Description = $"One or more of {string.Join(", ", LogKind.All)}" };
    private readonly Option<string> _subject = new("--subject") { HelpName = "NAME", Description = "A bow-tie, scenario, barrier or device; * stands for any text" };
    private readonly Option<string> _to = new("--to") { HelpName = "STATE", Description = "Only changes to this zone or state, such as red" };
    private readonly Option<string> _search = new("--search") { HelpName = "TEXT", Description = "Only entries that hold this text, in any case" };

    public LogOptions()
    {
        _kind.CompletionSources.Add([.. LogKind.All]);
        Data.Description += ". A backup file can be read too";
        Json.Description = "Print JSON Lines, for programs";
    }

    public Option<int?> Last { get; } = new("--last", "-n") { HelpName = "N", Description = "Only the last N entries that match" };

    public Option<bool> Everything { get; } = new("--all") { Description = "The whole log, also on a terminal" };

    public Option<bool> Follow { get; } = new("--follow", "-f") { Description = "Keep printing new entries, across restarts of the service" };

    public Option<bool> Json { get; } = CommonOptions.Json();

    public Option<bool> Csv { get; } = new("--csv") { Description = "Print CSV, for spreadsheets" };

    public Option<string> Data { get; } = CommonOptions.Data();

    public IEnumerable<Option> All => [_since, _until, Last, _after, Everything, _kind, _subject, _to, _search, Follow, Json, Csv, Data];

    /// <summary>The filters, once the options are found to make sense together.</summary>
    public LogQuery Query(ParseResult given)
    {
        var query = new LogQuery
        {
            Since = given.GetValue(_since) is { } since ? PastTime.Since(since, _since.Name, TimeProvider.System) : null,
            Until = given.GetValue(_until) is { } until ? PastTime.Until(until, _until.Name, TimeProvider.System) : null,
            After = given.GetValue(_after) ?? 0,
            Kinds = LogParameters.Kinds(given.GetValue(_kind) ?? []),
            Subject = Text(given, _subject),
            To = Text(given, _to),
            Text = Text(given, _search),
        };
        Refuse(query.Since > query.Until, $"--since ({query.Since?.ToLocalTime():yyyy-MM-dd HH:mm:ss}) is later than --until ({query.Until?.ToLocalTime():yyyy-MM-dd HH:mm:ss})");
        Refuse(query.After < 0, "--after takes a sequence number, 0 or more");
        Refuse(given.GetValue(Last) < 0, "--last takes a number of entries, 0 or more");
        Refuse(given.GetValue(Last) is not null && given.GetValue(Everything), "use --last or --all, not both");
        Refuse(given.GetValue(Json) && given.GetValue(Csv), "use --json or --csv, not both");
        Refuse(given.GetValue(Follow) && query.Until is not null, "--follow has no end, so it cannot have --until");
        return query;
    }

    public bool NamesRange(ParseResult given) => new Option[] { _since, _until, _after, Last, Everything }.Any(option => given.GetResult(option) is { Implicit: false });

    private static string? Text(ParseResult given, Option<string> option) =>
        given.GetValue(option) is var text && text is "" ? throw new BadInputException($"{option.Name} is empty") : text;

    private static void Refuse(bool wrong, string why)
    {
        if (wrong)
        {
            throw new BadInputException(why);
        }
    }
}
