using EdgeRisk.Analysis.Log;
using EdgeRisk.Journal;
using EdgeRisk.Model.Words;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace EdgeRisk.Service.Api;

internal static class LogRoutes
{
    public const string IdHeader = "EdgeRisk-Journal";
    public const string BeginsHeader = "EdgeRisk-Journal-Begins";
    public const string LastHeader = "EdgeRisk-Last-Seq";

    public static void Map(IEndpointRouteBuilder routes, LiveJournal journal)
    {
        routes.MapGet("/api/log", context => SendLogAsync(context, journal, context.RequestAborted));
        routes.MapGet("/api/backup", context => SendBackupAsync(context, journal));
    }

    private static async Task SendLogAsync(HttpContext context, LiveJournal journal, CancellationToken cancel)
    {
        var (query, csv, follow) = LogParameters.Parse(context.Request.Query, TimeProvider.System);
        // Reading nothing waits until the journal is open, and refuses if it cannot be.
        await ReadAsync(journal, new LogQuery { Limit = 0 });
        var (id, last, response) = (journal.Id, journal.LastSeq, context.Response);
        response.ContentType = csv ? "text/csv; charset=utf-8" : "application/x-ndjson; charset=utf-8";
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentDisposition = csv ? "attachment; filename=edgerisk-log.csv" : null;
        (response.Headers[IdHeader], response.Headers[BeginsHeader], response.Headers[LastHeader]) = (id, $"{journal.Begins}", $"{last}");

        using var text = new StringWriter();
        var write = csv ? LogFormat.Csv(text, mark: true) : LogFormat.JsonLines(text);
        while (true)
        {
            // Up to a fixed end, so that a storm cannot keep an answer going for ever.
            for (var rest = query with { Before = Math.Min(query.Before, last + 1) }; rest is not null; cancel.ThrowIfCancellationRequested())
            {
                (var entries, rest) = await ReadAsync(journal, rest);
                if (journal.Id != id)
                {
                    throw new FailureException("the journal was recovered from damage meanwhile; ask again");
                }

                foreach (var entry in entries)
                {
                    write(entry);
                }

                query = query with { Limit = query.Limit - entries.Count };
                await response.WriteAsync(text.ToString(), cancel);
                text.GetStringBuilder().Clear();
            }

            if (!follow || query.Limit == 0 || last >= query.Before - 1)
            {
                return;
            }

            await journal.WaitForAsync(last, cancel);
            (query, last) = (query with { After = Math.Max(query.After, last) }, journal.LastSeq);
        }
    }

    private static Task SendBackupAsync(HttpContext context, LiveJournal journal) => journal.BackUpAsync(context.Response.Body, length =>
    {
        (context.Response.ContentType, context.Response.ContentLength) = ("application/octet-stream", length);
        context.Response.Headers.ContentDisposition = "attachment; filename=journal.db";
    }, context.RequestAborted);

    // On a thread of its own: readers that wait for a hung disk must not use up the pool that also serves the alarms' routes.
    private static Task<LogPage> ReadAsync(LiveJournal journal, LogQuery query) =>
        Task.Factory.StartNew(() => journal.ReadPage(query), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
