using EdgeRisk.Model;
using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Review.Ranges;

/// <summary>What a site's signals can read, and so which tests have only one outcome on good readings.</summary>
internal sealed class SiteRanges(Site site)
{
    // Cutting costs the cube of a test's length.
    private const int LongestCutTest = 100;

    private readonly Dictionary<string, (Signal Signal, ValueRange? Range)> _signals =
        site.Wiring.Signals.ToDictionary(signal => signal.Id, signal => (signal, SignalRange.Of(signal)));

    private readonly Dictionary<string, int> _groupSizes = site.Detectors.ToDictionary(group => group.Id, group => group.Signals.Count);

    public bool CanBeGood(string signal) => _signals[signal].Range is not null;

    public ValueRange Of(string signal) => _signals[signal].Range ?? ValueRange.Unknown;

    /// <summary>The test's only outcome, or null when it may have either.</summary>
    public bool? Outcome(TestPart test, double deadband = 0) => Settled(test.Range(Of, deadband)) ?? OutcomeByCutting(test, deadband);

    /// <summary>Such as "PT-320 reads -0.2 to 16.5 bar".</summary>
    public string Describe(string signal)
    {
        var (model, range) = (_signals[signal].Signal, Of(signal));
        if (model.IsBit)
        {
            return $"{signal} is 0 or 1";
        }

        var steps = range.IsWhole ? " in whole numbers" : "";
        return $"{signal} reads {Figures.Value(range.Least)} to {Figures.Value(range.Most)} {model.Unit}".TrimEnd() + steps;
    }

    /// <summary>The ranges that a test rests on, as far as they are known.</summary>
    public List<string> Describe(TestPart test) =>
    [
        .. test.Inputs().Where(input => Of(input) != ValueRange.Unknown).Select(input => input.Operation == Operation.Healthy
            ? $"'{input.Name}' has {Figures.Count(_groupSizes[input.Name!], "detector")}"
            : Describe(input.Name!)),
    ];

    private static bool? Settled(ValueRange outcome) => outcome.CanBeTrue && outcome.CanBeFalse ? null : outcome.CanBeTrue;

    private ValueRange Of(Term input) =>
        input.Operation == Operation.Healthy ? new ValueRange(0, _groupSizes[input.Name!], IsWhole: true) : Of(input.Name!);

    // Ranges alone cannot tell that both sides of "PT > 12 and PT < 4" read one value. Between the test's numbers they can.
    private bool? OutcomeByCutting(TestPart test, double deadband)
    {
        var terms = test.All().ConvertAll(part => part.Term);
        if (terms.Count > LongestCutTest)
        {
            return null;
        }

        var numbers = terms.Where(term => term.Operation == Operation.Number).SelectMany(term => new[] { term.Number, -term.Number });
        foreach (var input in test.Inputs())
        {
            bool IsInput(Term term) => (term.Operation, term.Name) == (input.Operation, input.Name);
            bool? OutcomeIn(ValueRange piece) => Settled(test.Range(term => IsInput(term) ? piece : Of(term), deadband));

            if (terms.Count(IsInput) > 1 && Of(input).CutAt([0, .. numbers]).Select(OutcomeIn).Distinct().ToList() is [{ } only])
            {
                return only;
            }
        }

        return null;
    }
}
