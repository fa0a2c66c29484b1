using EdgeRisk.Files.Sites.Review.Ranges;
using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Review;

/// <summary>Finds a rule that never holds, never lets go, or changes nothing when it holds.</summary>
internal sealed class RuleReview(SiteRanges ranges)
{
    // Each rule of a set is compared with every other.
    private const int MostCompared = 20;

    private readonly TestReview _tests = new(ranges);

    public void Warn(IEnumerable<RuleSet> sets)
    {
        foreach (var set in sets)
        {
            // A rule whose test is wrong would give further warnings that only follow from that.
            var sound = set.Rules.Where(written => !_tests.Warn(written.Rule.When, written.When)).ToList();
            foreach (var written in sound)
            {
                WarnOfDeadband(written);
            }

            foreach (var written in set.Rules)
            {
                var why = WhyNoEffect(set, written.Rule) ?? (sound.Contains(written) ? WhyHidden(set.Target, written.Rule, sound) : null);
                if (why is not null)
                {
                    written.Block.Warn($"this rule changes nothing, as {why}");
                }
            }
        }
    }

    private static string? WhyNoEffect(RuleSet set, Rule rule) => set.Target switch
    {
        RuleTarget.Barrier when set.Design == 0 =>
            $"'{set.Owner}' earns no credit even by design; correct the barrier, or remove the rule",
        RuleTarget.Barrier when rule.Effect >= set.Design =>
            $"'{set.Owner}' is {Figures.Lc(set.Design)} by design and a rule can only lower that; give an 'lc' below {Figures.Value(set.Design)}",
        RuleTarget.BasicEvent when rule.Effect <= set.Design =>
            $"'{set.Owner}' has a probability of {Figures.Value(set.Design)} by design and a rule can only raise that; give a higher one",

        // Of the rules that hold the highest applies, so one at the design figure can cancel a lower one.
        RuleTarget.Condition when rule.Effect == set.Design && set.Rules.All(other => other.Rule.Effect >= set.Design) =>
            $"'{set.Owner}' has a probability of {Figures.Value(set.Design)} by design too; give the one that applies while the rule holds",
        RuleTarget.Frequency when rule.Effect == 1 => "it multiplies the frequency by 1; give 'times' another value",
        RuleTarget.Frequency when set.Design == 0 => "it multiplies a frequency of 0; give a frequency above 0",
        _ => null,
    };

    // The usual cause is two limits that were swapped. Factors on a frequency multiply, so none of those hides another.
    private string? WhyHidden(RuleTarget target, Rule rule, List<WrittenRule> all)
    {
        if (target == RuleTarget.Frequency || all.Count > MostCompared)
        {
            return null;
        }

        bool IsWorse(Rule other) => target == RuleTarget.Barrier ? other.Effect < rule.Effect : other.Effect > rule.Effect;
        return all.Find(other => IsWorse(other.Rule) && HoldsWhenever(other.Rule, rule)) is { } hiding
            ? $"the worse rule {TestReview.Quote(hiding.Rule.When)} holds whenever it does; check both limits"
            : null;
    }

    private bool HoldsWhenever(Rule worse, Rule milder) =>
        worse.Delay <= milder.Delay
        && worse.Deadband >= milder.Deadband
        && ranges.Outcome(TestPart.Of(milder.When).Without(TestPart.Of(worse.When))) == false;

    private void WarnOfDeadband(WrittenRule written)
    {
        var (test, deadband) = (TestPart.Of(written.Rule.When), written.Rule.Deadband);
        if (deadband > 0 && ranges.Outcome(test, deadband) == true)
        {
            var because = ranges.Describe(test) is [_, ..] known ? $", as {Lists.Some(known, " and ")}" : "";
            written.Block.At("deadband")!.Warn(
                $"with this deadband {TestReview.Quote(written.Rule.When)} can never let go{because}; give a smaller one, in the signal's unit");
        }
    }
}
