using EdgeRisk.Files.Problems;
using static EdgeRisk.UnitTests.Cascades.Plant;

namespace EdgeRisk.UnitTests.Cascades;

public sealed class DominoReaderTests
{
    [Fact]
    public void Every_mistake_is_reported_at_its_place_in_one_run()
    {
        var problems = Mistakes("""
            bowties: {leak: {causes: {frequency: 1}, consequences: {scenario: fire, class: C1}}}
            domino:
              items:
                A: {frequency: -1, feeds: leak}
                B: {scenarios: [leak/fires], feeds: leak}
                C: {height-m: 20}
                D: {position: {x: 1}, rules: []}
              links:
                - {from: A, to: E, probability: 0.5}
                - {from: A, to: A, probability: 1.5}
                - {from: A, to: B, probability: 0.5, barriers: [deluge]}
                - {from: A, to: B, fire: jet, radiation-kw-m2: 40, duration: 5m}
                - {from: A, to: B, probability: 0.5, only-after: river}
                - {from: A, to: B, probability: 0.5, not-after: B}
                - {from: A, to: B}
              earthquakes:
                A: {frequency: 1.0e-6, damage: {B: earthquake/tank-1/PL2}}
              floods:
                river: {damage: {A: 0.1}}
            """);
        (int Line, int Column, string Text)[] expected =
        [
            (6, 20, "must be from 0"), (7, 21, "did you mean 'leak/fire'"), (7, 41, "already feeds"), (8, 19, "needs its 'position'"), (9, 19, "needs 'y'"),
            (9, 34, "it has none"), (11, 21, "unknown domino item 'E'"), (12, 21, "to itself"), (12, 37, "from 0 to 1"), (13, 53, "unknown barrier"),
            (14, 30, "needs 'impingement'"), (15, 54, "is a flood"), (16, 7, "cannot depend on either"), (17, 7, "one of probability, fire"),
            (19, 5, "its own id"), (19, 40, "more often than its cause"), (21, 12, "needs 'frequency'"),
        ];
        Assert.Equal(expected.Select(one => (one.Line, one.Column)), problems.Select(problem => (problem.Place.Line, problem.Place.Column)));
        Assert.All(expected.Zip(problems), pair => Assert.Contains(pair.First.Text, pair.Second.Message));
    }

    [Theory]
    [InlineData("name: nothing", "or a 'domino' section")]
    [InlineData("domino:", "needs 'items'")]
    [InlineData("domino: {items: {}}", "'items' is empty")]
    [InlineData("domino: {items: [A, B]}", "must be a block")]
    [InlineData("domino: {items: {A: {}}, link: []}", "did you mean 'links'")]
    public void A_section_without_substance_is_refused(string text, string message) => Assert.Contains(message, Assert.Single(Mistakes(text)).Message);

    [Fact]
    public void Too_many_items_are_refused_with_the_limit() =>
        Assert.Contains("201 items, and the limit is 200", Assert.Single(Mistakes(Linked(201, (from, to) => from + 1 == to ? "probability: 0.1" : null))).Message);

    private static IReadOnlyList<Problem> Mistakes(string text) => Assert.Throws<BadFileException>(() => Compile(text)).Problems;
}
