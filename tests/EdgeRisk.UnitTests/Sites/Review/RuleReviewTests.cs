using EdgeRisk.Tests.Support;
using static EdgeRisk.UnitTests.Sites.Review.ReviewedSite;

namespace EdgeRisk.UnitTests.Sites.Review;

public sealed class RuleReviewTests
{
    [Theory]
    [InlineData("lc: 2, rules: [{when: TT > 80, lc: 1}, §{when: bypass, lc: 2}]", "'b' is LC2 by design")]
    [InlineData("lc: 2, management-index: 0.5, rules: §{when: bypass, lc: 1}", "'b' is LC1 by design")]
    [InlineData("pfd: 0.1, rules: [§{when: bypass, lc: 1}]", "give an 'lc' below 1")]
    [InlineData("lc: 0, rules: [§{when: bypass, lc: 0}]", "earns no credit even by design")]
    [InlineData("pfd: 0, rules: [{when: bypass, lc: 12}]", null)]
    [InlineData("lc: 2, rules: [§{when: PT < 4, lc: 1}, {when: PT < 7, lc: 0}]", "the worse rule 'PT < 7' holds whenever it does")]
    [InlineData("lc: 2, rules: [{when: PT < 7, lc: 1}, {when: PT < 4, lc: 0}]", null)]
    [InlineData("lc: 2, rules: [{when: bypass, lc: 1}, {when: bypass, lc: 0, for: 1h}]", null)]
    [InlineData("lc: 2, rules: [{when: PT < 4, lc: 1, deadband: 5}, {when: PT < 7, lc: 0}]", null)]
    public void A_rule_must_lower_its_barrier(string barrier, string? message) =>
        AssertWarning(message, With(barriers: $"b: {{{barrier}}}", cause: "{frequency: 0.1, barriers: [b]}"));

    [Theory]
    [InlineData("§{when: bypass, probability: 0.1}", "'c' has a probability of 0.1 by design too")]
    [InlineData("{when: bypass, probability: 0.01}", null)]
    [InlineData("{when: bypass, probability: 0.01}, {when: TT > 80, probability: 0.1}", null)]
    [InlineData("§{when: TT > 90, probability: 0.5}, {when: TT > 80, probability: 1}", "the worse rule 'TT > 80'")]
    public void A_rule_must_move_its_condition(string rules, string? message) =>
        AssertWarning(message, With(conditions: $"c: {{probability: 0.1, rules: [{rules}]}}", cause: "{all: [{frequency: 1}, {condition: c}]}"));

    [Theory]
    [InlineData("{ALL: [{probability: 0.5}, {frequency: 1, rules: [§{when: bypass, times: 1}]}]}", "multiplies the frequency by 1")]
    [InlineData("{frequency: 0, rules: [§{when: bypass, times: 10}]}", "multiplies a frequency of 0")]
    [InlineData("{frequency: 1, rules: [{when: TT > 90, times: 2}, {when: TT > 80, times: 10}]}", null)]
    public void A_rule_must_move_its_initiating_event(string cause, string? message) => AssertWarning(message, With(cause: cause));

    [Fact]
    public void The_rules_of_a_domino_item_are_reviewed_too() =>
        AssertWarning("by 1", With(more: "domino: {items: {A: {frequency: 0.1, feeds: tank, rules: [§{when: bypass, times: 1}]}}}"));

    [Theory]
    [InlineData("§{when: bypass, probability: 0.01}", "'pump' has a probability of 0.05 by design")]
    [InlineData("{when: bypass, probability: 0.06}", null)]
    public void A_rule_must_raise_its_basic_event(string rule, string? message)
    {
        using var folder = new TempFolder();
        folder.Write("water.xml", """
            <opsa-mef><define-fault-tree name="water">
              <define-gate name="none"><or><basic-event name="valve"/><basic-event name="pump"/></or></define-gate>
              <define-basic-event name="valve"><float value="0.001"/></define-basic-event>
              <define-basic-event name="pump"><float value="0.05"/></define-basic-event>
            </define-fault-tree></opsa-mef>
            """);
        var barrier = $"b: {{rules: [{{when: TT > 80, lc: 0}}], open-psa: {{files: [water.xml], events: {{pump: [{rule}] }} }} }}";

        AssertWarning(message, With(barriers: barrier, cause: "{frequency: 0.1, barriers: [b]}"), folder["site.yaml"]);
    }
}
