using EdgeRisk.Analysis.Replay;
using EdgeRisk.Files.Csv;
using EdgeRisk.Files.Text;
using EdgeRisk.Model;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Historian;

/// <summary>Puts an export's samples and the user's assumptions together, and says what is still missing.</summary>
internal sealed class RecordingBuilder(Site site, ExportOptions options)
{
    private readonly Dictionary<string, Reading> _assumed =
        site.Wiring.Signals.Where(signal => options.Assumed.ContainsKey(signal.Id)).ToDictionary(signal => signal.Id, signal => Constant(signal, options.Assumed[signal.Id]));

    /// <summary>By signal.</summary>
    public IReadOnlyList<TrackBuilder> Tracks { get; } = [.. site.Wiring.Signals.Select(signal => new TrackBuilder(signal))];

    /// <param name="strangers">The export's tags that stand for no signal.</param>
    public Recording Build(CsvFile csv, IReadOnlyList<string> strangers)
    {
        var (problems, header) = (csv.Problems, csv.Header.Place);
        Track[] tracks = [.. Tracks.Select(track => track.Build(options.MaxGap))];
        var sampled = tracks.Where(track => track.Samples.Count > 0).ToList();
        if (sampled.Count == 0)
        {
            throw problems.Fatal(header, strangers.Count == 0 ? "there are no samples under the headings"
                : $"there are no samples of the site's signals, only of {Lists.Some(strangers)}; --tag gives a signal's name in the historian");
        }

        var (from, to) = (sampled.Min(track => track.Samples[0].Ticks), sampled.Max(track => track.Samples[^1].Ticks));
        var recording = new Recording(new DateTimeOffset(from, TimeSpan.Zero), new DateTimeOffset(to, TimeSpan.Zero), tracks);
        var (review, missing) = (new TrackReview(csv, site, recording), new List<string>());
        foreach (var (number, signal) in site.Wiring.Signals.Index())
        {
            if (_assumed.TryGetValue(signal.Id, out var constant))
            {
                tracks[number] = new Track([new Sample(from, constant)], Track.ForEver);
                problems.Warn(header, $"{signal.Id} is taken as {Figures.Value(constant.Value)} throughout, as --assume says");
            }
            else if (tracks[number].Samples.Count > 0)
            {
                review.Review(Tracks[number], tracks[number]);
            }
            else
            {
                missing.Add(signal.Id);
            }
        }

        if (missing.Count > 0)
        {
            problems.Warn(header, $"no samples, so stale throughout: {Lists.Some(missing)}; see --tag and --assume");
        }

        if (strangers.Count > 0)
        {
            problems.Warn(header, $"left out, as the site has no signal of that name and unit: {Lists.Some(strangers)}");
        }

        return recording;
    }

    private static Reading Constant(Signal signal, string text) =>
        (NumberText.Read(text, '.') ?? SampleValue.BitNamed(text)) is { } value && SampleValue.Convert(value, signal, ValueForm.Engineering) is { IsGood: true } reading
            ? reading
            : throw new BadInputException($"'{text}' is not a value that {signal.Id} can have; give {(signal.IsBit ? "0 or 1" : "a number within its range, in its own unit")}");
}
