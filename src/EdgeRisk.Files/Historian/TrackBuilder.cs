using EdgeRisk.Analysis.Replay;
using EdgeRisk.Files.Csv;
using EdgeRisk.Files.Problems;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Historian;

/// <summary>Gathers one signal's samples, in whatever order the export has them.</summary>
internal sealed class TrackBuilder(Signal signal)
{
    private const int SpacingsHeld = 5;
    private static readonly TimeSpan LeastHeld = TimeSpan.FromMinutes(5);

    private List<Sample> _samples = [];
    private (string Text, ValueForm Form, Reading Reading)? _last;

    public Signal Signal => signal;

    public IReadOnlyList<Sample> Samples => _samples;

    /// <summary>The time of the sample added last.</summary>
    public DateTimeOffset? Latest => _samples.Count > 0 ? new DateTimeOffset(_samples[^1].Ticks, TimeSpan.Zero) : null;

    public (Place Place, string Text)? FirstBad { get; private set; }

    /// <summary>Some sample was read as a value in engineering units.</summary>
    public bool HasEngineeringValues { get; private set; }

    /// <summary>The median time between samples; zero with fewer than two. Known once the track is built.</summary>
    public TimeSpan Spacing { get; private set; }

    public void Add(DateTimeOffset time, CsvCell value, CsvCell quality, ValueForm form)
    {
        var trusted = SampleValue.IsGood(quality.Text);
        var reading = trusted ? Read(value, form) : Reading.Missing(SignalFault.StatusInvalid);
        _samples.Add(new Sample(time.UtcTicks, reading));
        HasEngineeringValues |= form == ValueForm.Engineering;
        if (!reading.IsGood)
        {
            FirstBad ??= trusted ? (value.Place, $"'{value.Text}', {reading.Problem}") : (quality.Place, $"the quality '{quality.Text}'");
        }
    }

    public Track Build(TimeSpan? maxGap)
    {
        if (_samples.Zip(_samples.Skip(1)).Any(pair => pair.First.Ticks > pair.Second.Ticks))
        {
            // Samples with one time stamp keep their order, which in a file that has the newest first is backwards.
            var newestFirst = _samples[0].Ticks > _samples[^1].Ticks;
            _samples = [.. (newestFirst ? Enumerable.Reverse(_samples) : _samples).OrderBy(sample => sample.Ticks)];
        }

        long[] spacings = [.. _samples.Zip(_samples.Skip(1), (before, after) => after.Ticks - before.Ticks).Where(ticks => ticks > 0)];
        Array.Sort(spacings);
        Spacing = TimeSpan.FromTicks(spacings.Length > 0 ? spacings[(spacings.Length - 1) / 2] : 0);
        var usual = TimeSpan.FromTicks(Math.Clamp(SpacingsHeld * Spacing.Ticks, LeastHeld.Ticks, Track.ForEver.Ticks));
        return new Track(_samples, maxGap ?? usual);
    }

    // Most values repeat the one before.
    private Reading Read(CsvCell value, ValueForm form)
    {
        if (_last?.Text != value.Text || _last?.Form != form)
        {
            _last = (value.Text, form, SampleValue.Read(value, signal, form));
        }

        return _last!.Value.Reading;
    }
}
