using EdgeRisk.Files.Sites.Review.Ranges;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Detectors;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Review;

/// <summary>Finds a gas group whose vote is not what it seems.</summary>
internal sealed class DetectorReview(FieldWiring wiring, SiteRanges ranges)
{
    private readonly Dictionary<string, Signal> _signals = wiring.Signals.ToDictionary(signal => signal.Id);
    private readonly Dictionary<string, Link> _links = wiring.Devices.ToDictionary(device => device.Id, device => device.Link);

    public void Warn(IEnumerable<DetectorGroup> groups, Node file)
    {
        foreach (var (group, entry) in groups.WrittenIn(file.At("detectors")))
        {
            var detectors = group.Signals.Zip(entry.Value.At("signals")!.List(), (id, place) => new Detector(_signals[id], place)).ToList();
            WarnOfMixedUnits(group, detectors);
            WarnOfSharedSources(group, detectors);
            detectors.ForEach(detector => WarnOfLevels(group, detector));
        }
    }

    private static void WarnOfMixedUnits(DetectorGroup group, List<Detector> detectors)
    {
        var withUnit = detectors.FindAll(detector => detector.Signal.Unit is not null);
        foreach (var (signal, place) in withUnit)
        {
            var first = withUnit[0].Signal;
            if (!GasUnit.AreSame(signal.Unit!, first.Unit!))
            {
                place.Warn($"{signal.Id} reads {signal.Unit} and {first.Id} reads {first.Unit}, but '{group.Id}' has one level for both; "
                    + "scale them to one unit, or give each unit its own group");
            }
        }
    }

    private void WarnOfSharedSources(DetectorGroup group, List<Detector> detectors)
    {
        var sources = detectors.ConvertAll(detector => SignalSource.Of(_links[detector.Signal.Device], detector.Signal.Point));
        foreach (var (number, (signal, place)) in detectors.Index())
        {
            if (sources.FindIndex(0, number, sources[number].Overlaps) is >= 0 and var earlier)
            {
                place.Warn($"{signal.Id} and {detectors[earlier].Signal.Id} read the same {sources[number].Noun}, "
                    + $"so they are not two detectors in the vote of '{group.Id}'; check their devices, addresses and types");
            }
        }
    }

    private void WarnOfLevels(DetectorGroup group, Detector detector)
    {
        const string Advice = "check the level, its unit, and the signal's type and scaling";
        var id = detector.Signal.Id;
        var range = ranges.Of(id);
        var (highestKey, highest) = group.Level > range.Most || group.High is null ? ("level", group.Level) : ("high", group.High.Value);
        if (highest > range.Most)
        {
            detector.Place.Warn($"{ranges.Describe(id)}, so it can never reach the '{highestKey}' of {Figures.Value(highest)}; {Advice}");
        }

        var (lowestKey, lowest) = group.Low is { } low ? ("low", low) : ("level", group.Level);
        if (lowest <= range.Least)
        {
            detector.Place.Warn($"{ranges.Describe(id)}, so at a '{lowestKey}' of {Figures.Value(lowest)} it always shows gas; {Advice}");
        }
    }

    private sealed record Detector(Signal Signal, Node Place);
}
