using EdgeRisk.Analysis.Replay;
using EdgeRisk.Files.Csv;
using EdgeRisk.Files.Problems;
using EdgeRisk.Model;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Historian;

/// <summary>Reads a historian export, wide (a column for each tag) or long (a row for each sample).</summary>
internal sealed class ExportReader
{
    public const long MostBytes = 4L << 30;
    public const int MostSamples = 50_000_000;

    private const int RowsBetweenReports = 1000;
    private const int MostUnknownTags = 100_000;
    private static readonly string[] TagHeadings = ["tag", "tag name", "signal", "point"];
    private static readonly string[] OtherTagHeadings = ["name", "item", "tag id"];
    private static readonly string[] ValueHeadings = ["value", "val", "pv"];
    private static readonly string[] QualityHeadings = ["quality", "status", "quality code"];

    private readonly CsvFile _csv;
    private readonly TagNames _tags;
    private readonly TimeColumn _times;
    private readonly Action<double> _progress;
    private readonly IReadOnlyList<TrackBuilder> _tracks;
    private readonly OrderedDictionary<string, Tag?> _met = [];
    private int _samples;

    private ExportReader(CsvFile csv, RecordingBuilder builder, TagNames tags, ExportOptions options, Action<double> progress)
    {
        (_csv, _tags, _progress) = (csv, tags, progress);
        (csv.DateOrder, csv.DecimalMark) = (options.DateOrder, options.DecimalMark);
        _times = new TimeColumn(csv, tags, options.Zone);
        _tracks = builder.Tracks;
    }

    /// <param name="problems">Gets the warnings. Errors are thrown.</param>
    /// <param name="progress">Told now and then how much is done, from 0 to 1.</param>
    public static Recording Read(string path, Site site, ExportOptions options, ProblemList problems, Action<double> progress)
    {
        var ids = site.Wiring.Signals.Select(signal => signal.Id).ToList();
        if (options.Tags.Keys.Concat(options.Assumed.Keys).Except(ids).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"unknown signal '{unknown}'; {Nearest.Hint(unknown, ids)}");
        }

        var builder = new RecordingBuilder(site, options);
        var tags = new TagNames(site.Wiring.Signals, options);
        using var csv = CsvFile.Open(path, problems, [.. TimeColumn.Headings, .. TagHeadings, .. OtherTagHeadings, .. ValueHeadings, .. QualityHeadings, .. tags.All], MostBytes);
        var reader = new ExportReader(csv, builder, tags, options, progress);
        reader.ReadRows();
        problems.ThrowIfErrors();
        return builder.Build(csv, strangers: [.. reader._met.Where(met => met.Value is null).Select(met => met.Key)]);
    }

    private static int? FirstComplaint(CsvRow row, int[] qualities) =>
        qualities.Length == 0 ? null : qualities.Cast<int?>().FirstOrDefault(column => !SampleValue.IsGood(row[column].Text));

    private void ReadRows()
    {
        var isWide = Enumerable.Range(0, _csv.Header.Count).Any(column => _tags.Find(_csv.Header[column].Text) is not null);
        if (_csv.Column(ValueHeadings) is { } value && (_csv.Column(TagHeadings) ?? _csv.Column(OtherTagHeadings)) is { } tag)
        {
            ReadLong(tag, value, _csv.Column(QualityHeadings));
        }
        else if (isWide)
        {
            ReadWide();
        }
        else
        {
            throw _csv.Problems.Fatal(_csv.Header.Place, $"the headings must be time, tag and value, or time and the site's signals ({Lists.Some(_tags.All)}); --tag gives a signal's name in the historian");
        }
    }

    private void ReadLong(int tagColumn, int value, int? quality)
    {
        // One of them may be a quality under a name that is not known here.
        foreach (var column in Headings().Where(column => column != tagColumn && column != value && column != quality))
        {
            _csv.Header[column].Warn($"the column '{_csv.Header[column].Text}' is not used; only time, tag, value and quality are");
        }

        foreach (var row in Rows())
        {
            if (row[tagColumn].IsEmpty)
            {
                row[tagColumn].Error("the tag is missing; each row needs its own");
            }
            else if (Meet(row[tagColumn].Text) is { } tag && _times.Read(row, _tracks[tag.Signal].Latest) is { } time)
            {
                Add(tag, time, row[value], row[quality]);
            }
        }
    }

    private void ReadWide()
    {
        var qualities = Headings().ToLookup(column => _tags.Find(_csv.Header[column].Text) is null ? _tags.QualityOf(_csv.Header[column].Text) : null);
        int[] ofRow = _csv.Column(QualityHeadings) is { } shared && _tags.Find(_csv.Header[shared].Text) is null ? [shared] : [];
        var columns = new List<(int Value, int[] Qualities, Tag Tag)>();
        foreach (var column in qualities[null].Except(ofRow))
        {
            if (Meet(_csv.Header[column].Text) is not { } tag)
            {
                continue;
            }

            if (columns.Exists(other => other.Tag.Signal == tag.Signal))
            {
                _csv.Header[column].Error($"this is a second column for {_tracks[tag.Signal].Signal.Id}; keep one of them");
            }

            columns.Add((column, [.. qualities[tag.Signal], .. ofRow], tag));
        }

        DateTimeOffset? previous = null;
        foreach (var row in Rows())
        {
            if (_times.Read(row, previous) is not { } time)
            {
                continue;
            }

            previous = time;
            foreach (var (value, itsQualities, tag) in columns)
            {
                var complaint = FirstComplaint(row, itsQualities);

                // An empty cell is no sample, unless its quality says why it is empty.
                if (!row[value].IsEmpty || complaint is not null)
                {
                    Add(tag, time, row[value], row[complaint]);
                }
            }
        }
    }

    private IEnumerable<int> Headings() => Enumerable.Range(0, _csv.Header.Count).Where(column => !_times.Has(column) && !_csv.Header[column].IsEmpty);

    private IEnumerable<CsvRow> Rows()
    {
        foreach (var (count, row) in _csv.Rows().Index())
        {
            if (count % RowsBetweenReports == 0)
            {
                _progress(_csv.Progress);
            }

            yield return row;
        }
    }

    private Tag? Meet(string name)
    {
        if (!_met.TryGetValue(name, out var tag) && ((tag = _tags.Find(name)) is not null || _met.Count < MostUnknownTags))
        {
            _met[name] = tag;
        }

        return tag;
    }

    private void Add(Tag tag, DateTimeOffset time, CsvCell value, CsvCell quality)
    {
        if (++_samples > MostSamples)
        {
            throw _csv.Problems.Fatal(value.Place, $"the limit of {MostSamples} samples ends here; export a shorter period, or only changes");
        }

        _tracks[tag.Signal].Add(time, value, quality, tag.Form);
    }
}
