using EdgeRisk.Files.Csv;
using EdgeRisk.Files.Text;

namespace EdgeRisk.Files.Historian;

/// <summary>Where an export keeps its time stamps: in one column, or in one for the date and one for the time.</summary>
internal sealed class TimeColumn
{
    private static readonly string[] Local = ["time", "timestamp", "datetime", "ts", "local time", "time local"];
    private static readonly string[] Universal = ["time utc", "timestamp utc", "datetime utc", "utc time", "utc"];

    private readonly CsvFile _csv;
    private readonly int _time;
    private readonly int? _date;
    private (string Text, DateTimeOffset Time)? _last;

    /// <param name="zone">The user's word, which counts for more than a heading's.</param>
    public TimeColumn(CsvFile csv, TagNames tags, TimeZoneInfo? zone)
    {
        _csv = csv;
        var (universal, local, date) = (csv.Column(Universal), csv.Column(Local), csv.Column("date"));
        var first = Enumerable.Range(0, csv.Header.Count).FirstOrDefault(column => !csv.Header[column].IsEmpty);
        _time = universal ?? local ?? date
            ?? (tags.Find(csv.Header[first].Text) is null ? first : first > 0 ? first - 1 : throw csv.Problems.Fatal(csv.Header.Place, "there is no column 'time'; add it to this row of headings"));
        _date = date == _time ? null : date;
        csv.Zone = zone ?? (universal is null ? TimeZoneInfo.Local : TimeZoneInfo.Utc);
    }

    public static IEnumerable<string> Headings => [.. Local, .. Universal, "date"];

    public bool Has(int column) => column == _time || column == _date;

    /// <summary>Null after an error.</summary>
    /// <param name="previous">The last time of the same series, which settles the hour that occurs twice when summer time ends.</param>
    public DateTimeOffset? Read(CsvRow row, DateTimeOffset? previous)
    {
        var cell = row[_time];
        var dates = _date is { } apart && cell.Text.IndexOf(':') is 1 or 2 ? apart : _time;
        var text = dates == _time ? cell.Text : $"{row[dates].Text} {cell.Text}";

        // The long form repeats each time stamp for every tag.
        if (_last is { } last && last.Text == text && !_csv.Zone.IsAmbiguousTime(last.Time))
        {
            return last.Time;
        }

        if (TimeText.Read(text, () => _csv.OrderIn(dates), _csv.Zone, previous?.AddTicks(1), out var why) is not { } time)
        {
            cell.Error(cell.IsEmpty ? $"the time is missing; {TimeText.Hint}" : why.Contains("could be") ? $"{why}, or give --dates" : why);
            return null;
        }

        _last = (text, time);
        return time;
    }
}
