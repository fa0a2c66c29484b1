using EdgeRisk.Analysis.History;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Files.Text;
using EdgeRisk.Model.Words;
using EdgeRisk.Service.Api;
using EdgeRisk.Service.Drawing;
using EdgeRisk.Service.Monitoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace EdgeRisk.Service.Page;

/// <summary>The page's files, which hold no plant data, and its drawings, which do and so are under /api.</summary>
internal static class PageRoutes
{
    public static void Map(IEndpointRouteBuilder routes, PlantMonitor monitor)
    {
        routes.MapGet("/", context => SendAsync(context, "index.html"));
        routes.MapGet("/page/{**path}", context => SendAsync(context, $"{context.GetRouteValue("path")}"));
        Drawing("bowtie", (picture, query) => BowTie(picture, query["id"].ToString()));
        Drawing("matrix", (picture, query) => new MatrixDrawing(picture, query["number"].OfType<string>()).Draw());
        Drawing("plot", (picture, _) => new PlotPlanDrawing(picture).Draw());
        routes.MapGet("/api/page/history", context => SendHistoryAsync(context, monitor));

        void Drawing(string name, Func<PlantPicture, IQueryCollection, Tag> draw) =>
            routes.MapGet($"/api/page/{name}", context => context.AnswerAsync(new DrawingAnswer(draw(Picture(monitor), context.Request.Query).ToString())));
    }

    private static Task SendAsync(HttpContext context, string path)
    {
        if (PageAssets.Find(path) is not { } asset)
        {
            return ApiServer.RefuseAsync(context, StatusCodes.Status404NotFound, "the page has no such file");
        }

        context.Response.Headers.CacheControl = "no-cache";
        return Results.Bytes(asset.Bytes, asset.ContentType, entityTag: asset.Version).ExecuteAsync(context);
    }

    private static PlantPicture Picture(PlantMonitor monitor)
    {
        var state = monitor.State();
        return new PlantPicture(state, monitor.Describe(state));
    }

    private static Tag BowTie(PlantPicture picture, string id) =>
        BowTieDrawing.Draw(picture, Array.Find(picture.Program.BowTies, bowTie => bowTie.Model.Id == id)
            ?? throw new BadInputException($"unknown bow-tie '{id}'; {Nearest.Hint(id, picture.Program.BowTies.Select(bowTie => bowTie.Model.Id))}"));

    private static async Task SendHistoryAsync(HttpContext context, PlantMonitor monitor)
    {
        var (query, now) = (context.Request.Query, monitor.State().Now.Wall);
        var period = new Period(PastTime.Since(query["since"].FirstOrDefault() ?? "24h", "since", monitor.Time), now);
        if (period.Length <= TimeSpan.Zero)
        {
            throw new BadInputException("since must be in the past");
        }

        // What is not on the disk is not in the log, and its last zone would be drawn up to now.
        if (!await monitor.Journal.FlushAsync(TimeSpan.FromSeconds(2)))
        {
            throw new FailureException("the journal is behind, so the history would be out of date");
        }

        var history = await RiskHistory.ReadAsync(new LogSearch(SearchAsync), period, now);
        var clock = TimeZoneInfo.TryFindSystemTimeZoneById(query["clock"].ToString(), out var found) ? found : TimeZoneInfo.Utc;
        var width = int.TryParse(query["width"], out var pixels) ? Math.Clamp(pixels, 600, 2000) : 1200;
        var zones = RiskHistory.Zones.Select(zone => new TimeInZone(zone, Duration.Format(history.TimeIn(zone)), history.TimeIn(zone) / period.Length));
        var leftOut = Math.Max(0, history.Scenarios.Count - HistoryDrawing.MostScenarios);
        await context.AnswerAsync(new HistoryAnswer(new HistoryDrawing(history, clock, width).Draw().ToString(), [.. zones], leftOut, history.Partial));

        // On a thread of its own, so that a hung disk cannot use up the pool that serves the alarms.
        Task<IReadOnlyList<LogEntry>> SearchAsync(LogQuery search) =>
            Task.Factory.StartNew(() => monitor.Journal.Read(search), context.RequestAborted, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }
}
