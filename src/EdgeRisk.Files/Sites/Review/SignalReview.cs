using EdgeRisk.Files.Sites.Review.Ranges;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Review;

/// <summary>Finds a loop that can never read good, and a <c>valid-when</c> that decides nothing.</summary>
internal sealed class SignalReview(SiteRanges ranges)
{
    private readonly TestReview _tests = new(ranges);

    public void Warn(Site site, Node file)
    {
        var validWhen = site.SignalChecks.ToDictionary(check => check.Signal, check => check.ValidWhen);
        foreach (var (signal, entry) in site.Wiring.Signals.WrittenIn(file.At("signals")))
        {
            if (!ranges.CanBeGood(signal.Id))
            {
                var current = SignalRange.Scaled(signal);
                var (least, most) = (Figures.Value(current.Least), Figures.Value(current.Most));
                entry.Key.Warn($"{signal.Id} can never be good, as its loop gets {least} to {most} mA; "
                    + "set 'scale' and 'offset' so that they turn the raw value into mA");
            }

            if (validWhen.GetValueOrDefault(signal.Id) is { } test)
            {
                _tests.Warn(test, entry.Value.At("valid-when")!);
            }
        }
    }
}
