using EdgeRisk.Compiler.Signals;
using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Signals;

namespace EdgeRisk.UnitTests.Rules;

public sealed class ExpressionTests
{
    private static readonly (string Tag, double Value)[] Plant =
        [("PT-320", 5), ("on", 1), ("off", 0), ("lost", double.NaN), ("10-FT-1", 2), ("Давление-1", 3), ("圧力", 4), ("tank level", 7)];

    [Theory]
    [InlineData("PT-320 < 7", true)]
    [InlineData("PT-320<=5 AND PT-320>=5", true)]
    [InlineData("PT-320 - 1 == 4", true)]
    [InlineData("1 + 2 * 3 = 7", true)]
    [InlineData("8 - 4 - 2 == 2 and 8 / 4 / 2 == 1", true)]
    [InlineData("-PT-320 < -4.5", true)]
    [InlineData("abs(10-FT-1 - PT-320) > 2.5", true)]
    [InlineData("PT-320 > 1E+01 or PT-320 < 1e-3", false)]
    [InlineData("on or on and off", true)]
    [InlineData("not PT-320 < 7", false)]
    [InlineData("not off and off", false)]
    [InlineData("(on > 0) + (off > 0) + (PT-320 > 0) >= 2", true)]
    [InlineData("Давление-1 + 圧力 == \"tank level\"", true)]
    [InlineData("on == true and off <> true", true)]
    [InlineData("lost < 7", null)]
    [InlineData("not lost", null)]
    [InlineData("lost * 0 == 0", null)]
    [InlineData("lost != 3", null)]
    [InlineData("lost and on", null)]
    [InlineData("lost or off", null)]
    [InlineData("lost and off", false)]
    [InlineData("on or lost", true)]
    [InlineData("on / off > 3", null)]
    [InlineData("good(lost) and lost > 1", false)]
    [InlineData("healthy(group) == 2", true)]
    public void Logic_is_three_valued_with_the_usual_precedence(string text, bool? expected) => Assert.Equal(expected, Decide(text));

    [Theory]
    [InlineData("PT-320 < 4.8")]
    [InlineData("not PT-320 >= 4.8")]
    [InlineData("5.2 < PT-320")]
    [InlineData("not (off or not PT-320 > 5.2)")]
    public void A_deadband_leans_towards_keeping_the_rule_true(string text) =>
        Assert.Equal((false, false, true), (Decide(text), Decide(text, 0.1), Decide(text, 0.3)));

    [Theory]
    [InlineData("PT-320 <", 8, "the rule ends here")]
    [InlineData("PT-320 < 7 bar", 11, "found 'bar'")]
    [InlineData("PT-320 < 7,5", 10, "decimals with a point")]
    [InlineData("on && off", 3, "as words")]
    [InlineData("1 < PT-320 < 7", 11, "cannot be chained")]
    [InlineData("(on or off", 10, "expected ')'")]
    [InlineData("helthy(group) < 2", 0, "did you mean 'healthy'")]
    [InlineData("on and or off", 7, "found 'or'")]
    public void A_mistake_has_its_place_and_cause(string text, int offset, string cause)
    {
        var error = Assert.Throws<ExpressionException>(() => ExpressionParser.Parse(text));

        Assert.Equal(offset, error.Offset);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("(")]
    [InlineData("not ")]
    [InlineData("- ")]
    [InlineData("abs(")]
    public void Deep_nesting_is_refused(string opening) =>
        Assert.Contains("nests at most", Assert.Throws<ExpressionException>(() => ExpressionParser.Parse(string.Concat(Enumerable.Repeat(opening, 900)))).Message);

    [Fact]
    public void Fuzzed_text_is_parsed_and_evaluated_or_refused_with_a_place()
    {
        string[] pieces = ["on", "lost", "PT-320", "1e", "+", "-", "5", ".", "1e999", "(", ")", " ", " ", " ", "not", "and", "or", "<", "=", ">", "*", "/", "\"", "'", "good(", "abs(", "healthy(group)", "\0", "\ud83d", "é"];
        var (random, accepted) = (new Random(7), 0);
        for (var i = 0; i < 30_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(9)));
            try
            {
                var test = ExpressionParser.Parse(text);
                var signals = test.Terms.Select(term => term.Name).OfType<string>().Distinct().ToDictionary(name => name, _ => 0);
                Assert.Contains(new CompiledTest(test, signals, signals.Keys.ToDictionary(name => name, _ => new int[1])).Evaluate([Reading.Of(2)]), new[] { 0, 1, double.NaN });
                accepted++;
            }
            catch (ExpressionException error)
            {
                Assert.InRange(error.Offset, 0, text.Length);
            }
        }

        Assert.InRange(accepted, 1000, 29_000);
    }

    private static bool? Decide(string text, double deadband = 0)
    {
        var signals = Plant.Index().ToDictionary(signal => signal.Item.Tag, signal => signal.Index);
        var test = new CompiledTest(ExpressionParser.Parse(text), signals, new Dictionary<string, int[]> { ["group"] = [1, 2, 3] });
        var truth = test.Evaluate([.. Plant.Select(signal => Reading.Of(signal.Value))], deadband);
        return double.IsNaN(truth) ? null : truth == 1;
    }
}
