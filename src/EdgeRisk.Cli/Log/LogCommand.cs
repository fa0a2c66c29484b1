using System.CommandLine;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Service.Api;

namespace EdgeRisk.Cli.Log;

internal static class LogCommand
{
    private const int Screenful = 50;

    public static Command Create()
    {
        var options = new LogOptions();
        var command = new Command("log", "Show zone changes, their causes and all else that was logged, whether or not the service runs");
        foreach (var option in options.All)
        {
            command.Options.Add(option);
        }

        command.SetAction((given, cancel) => RunAsync(options, given, cancel));
        return command;
    }

    private static async Task<int> RunAsync(LogOptions options, ParseResult given, CancellationToken cancel)
    {
        var (query, follow) = (options.Query(given), given.GetValue(options.Follow));
        using var feed = new LogFeed(given.GetValue(options.Data)!);
        using var output = new StandardOutput(cancel);
        var table = given.GetValue(options.Json) || given.GetValue(options.Csv) ? null : new LogTable(output.Text);
        var show = table is not null ? table.Add
            : given.GetValue(options.Csv) ? LogFormat.Csv(output.Text, mark: Console.IsOutputRedirected)
            : LogFormat.JsonLines(output.Text);
        var screenful = table is not null && !Console.IsOutputRedirected && !options.NamesRange(given);
        var started = false;

        void Flush()
        {
            table?.Flush();
            output.Text.Flush();
        }

        try
        {
            var leftOut = await ShowAsync(feed, query, screenful ? Screenful : given.GetValue(options.Last), show, output.Stop);
            started = true;
            Flush();
            if (screenful && leftOut)
            {
                Screen.Message($"these are the last {Screenful}; see more with --since, --last or --all");
            }

            if (feed.Damage is { } damage)
            {
                Screen.Message($"{damage}. The service sets it aside and recovers it when it starts");
            }

            if (follow)
            {
                await feed.FollowAsync(query, show, Flush, output.Stop);
            }
            else if (table is { IsEmpty: true })
            {
                Screen.Message(feed.LastSeq == 0 ? "the log is empty" : "no entry matches");
            }
        }
        catch (OperationCanceledException) when (output.IsClosed || follow)
        {
            // `| head` and Ctrl+C are how these end.
        }
        finally
        {
            // A failure before the first entry leaves no lone heading behind.
            if (started || feed.HasShown)
            {
                Flush();
            }
        }

        return feed.Damage is null ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>Whether older entries were left out.</summary>
    private static async Task<bool> ShowAsync(LogFeed feed, LogQuery query, int? last, Action<LogEntry> show, CancellationToken cancel)
    {
        if (last is not { } count)
        {
            await feed.ReadAsync(query, show, cancel);
            return false;
        }

        var newest = new List<LogEntry>();
        await feed.ReadAsync(query with { NewestFirst = true, Limit = Math.Min(count, int.MaxValue - 1) + 1 }, newest.Add, cancel);
        foreach (var entry in newest.Take(count).Reverse())
        {
            show(entry);
        }

        return newest.Count > count;
    }
}
