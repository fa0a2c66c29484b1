using EdgeRisk.Analysis.Log;
using EdgeRisk.Files.Csv;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Api;

/// <summary>The log for programs and spreadsheets, the same from the API and from <c>edgerisk log</c>.</summary>
internal static class LogFormat
{
    public static Action<LogEntry> JsonLines(TextWriter output) => entry => output.WriteLine(Json.Write(entry));

    /// <summary>Writes the headings at once.</summary>
    /// <param name="mark">Whether to start with a byte order mark.</param>
    public static Action<LogEntry> Csv(TextWriter output, bool mark)
    {
        var csv = new CsvExport(output, ["seq", "time", "kind", "subject", "from", "to", "cause", "frequency", "by", "site_hash"], mark);
        return entry => csv.Row(
            entry.Seq, $"{entry.Time.UtcDateTime:yyyy-MM-ddTHH:mm:ss.fffZ}", entry.Kind, entry.Subject, entry.From, entry.To, entry.Cause, entry.Frequency, entry.By, entry.SiteHash);
    }
}
