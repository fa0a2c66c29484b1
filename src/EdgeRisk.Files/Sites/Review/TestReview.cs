using EdgeRisk.Files.Sites.Review.Ranges;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Review;

/// <summary>Finds a <c>when</c> or <c>valid-when</c>, or a comparison in one, that has only one outcome.</summary>
internal sealed class TestReview(SiteRanges ranges)
{
    private const int LongestQuoted = 60;

    public static string Quote(Expression test) => test.Text.Length > LongestQuoted ? $"'{test.Text[..LongestQuoted]}...'" : $"'{test.Text}'";

    /// <summary>Whether it warned.</summary>
    public bool Warn(Expression test, Node place)
    {
        var whole = TestPart.Of(test);
        var warned = false;
        foreach (var comparison in whole.All().Where(part => part.IsComparison && part.Inputs().Count > 0))
        {
            if (ranges.Outcome(comparison) is { } outcome)
            {
                var subject = ReferenceEquals(comparison, whole) ? Quote(test) : $"this comparison in {Quote(test)}";
                place.Warn(comparison.Term.Offset, $"{subject} is {Verdict(outcome)}{Because(comparison)}");
                warned = true;
            }
        }

        return warned || WarnOfWhole(test, whole, place);
    }

    private static string Verdict(bool outcome) => outcome ? "always true" : "never true";

    private bool WarnOfWhole(Expression test, TestPart whole, Node place)
    {
        // "when: true" says on purpose that a rule always holds.
        if (ranges.Outcome(whole) is not { } outcome || (outcome && whole.Inputs().Count == 0))
        {
            return false;
        }

        var joinsTests = whole.All().Exists(part => part.Term.Operation is Operation.And or Operation.Or);
        var why = joinsTests ? ", whatever the signals read; check its 'and', 'or' and limits" : Because(whole);
        place.Warn($"{Quote(test)} is {Verdict(outcome)}{why}");
        return true;
    }

    private string Because(TestPart test)
    {
        if (ranges.Describe(test) is not [_, ..] known)
        {
            return "; correct it or remove it";
        }

        var readsSignal = test.Inputs().Exists(input => input.Operation == Operation.Signal);
        return $", as {Lists.Some(known, " and ")}; check the limit{(readsSignal ? ", its unit, and the signal's type and scaling" : "")}";
    }
}
