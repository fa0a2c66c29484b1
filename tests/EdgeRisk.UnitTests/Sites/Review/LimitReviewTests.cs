using EdgeRisk.Compiler.Signals;
using EdgeRisk.Files.Sites;
using EdgeRisk.Files.Sites.Review.Ranges;
using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Signals;
using static EdgeRisk.UnitTests.Sites.Review.ReviewedSite;

namespace EdgeRisk.UnitTests.Sites.Review;

public sealed class LimitReviewTests
{
    [Theory]
    [InlineData("PT §> 1200", "'PT > 1200' is never true, as PT reads -0.2 to 16.5 bar")]
    [InlineData("PT §> 16.5", "never true")]
    [InlineData("PT >= 16.5", null)]
    [InlineData("PT < 0", null)]
    [InlineData("1200 §> PT", "always true")]
    [InlineData("TT §< -10", "TT reads 0 to 6553.5 degC")]
    [InlineData("TT §>= 0", "always true")]
    [InlineData("mode < -10", null)]
    [InlineData("mode §== 0.5", "mode reads -32768 to 32767 in whole numbers")]
    [InlineData("bypass §!= 2", "always true, as bypass is 0 or 1")]
    [InlineData("\"bypass or PT * 100 §> 2000\"", "this comparison in 'bypass or PT * 100 > 2000' is never true")]
    [InlineData("PT * 100 > 1200", null)]
    [InlineData("abs(FT) §< 0", "never true; correct it or remove it")]
    [InlineData("FT > 1e30 or TT / PT > 1e9 or FT * 0 > PT", null)]
    [InlineData("§FT > 12 and FT < 4", "never true, whatever the signals read")]
    [InlineData("§PT < 12 or PT > 4", "always true, whatever the signals read")]
    [InlineData("§mode != 1 or mode != 2", "always true")]
    [InlineData("§bypass and not bypass", "never true")]
    [InlineData("PT >= 4 and PT <= 4", null)]
    [InlineData("not good(PT)", null)]
    [InlineData("§false", "never true")]
    [InlineData("true", null)]
    public void A_test_with_one_outcome_is_warned_of(string when, string? message) =>
        AssertWarning(message, With(rules: $"{{when: {when}, lc: 0}}"));

    [Theory]
    [InlineData("scale: -0.5, offset: 10", "s §> 10", "s reads -32757.5 to 10;")]
    [InlineData("type: uint32", "s > 70000", null)]
    [InlineData("bit: 3", "s §> 1", "s is 0 or 1")]
    [InlineData("scale: 0.001, loop: {from: 100, to: 0}", "s §< -5", "s reads -3.125 to 101.25")]
    [InlineData("scale: 0.0001, loop: {from: 0, to: 100}", "s §> 20", "s reads -1.25 to 15.9594")]
    [InlineData("type: float32, loop: {from: 0, to: 100, bands: [{from: 21, to: 22, means: over-range}]}", "s > 110", null)]
    [InlineData("type: float32, loop: {from: 0, to: 100, bands: [{from: 2, to: 3.8, means: reading}]}", "s < -10", null)]
    [InlineData("type: float32, loop: {from: 0, to: 100, bands: [{from: 20, to: 22, means: fault}]}", "s §> 101", "to 100;")]
    public void A_range_follows_from_type_scaling_and_bands(string signal, string when, string? message) =>
        AssertWarning(message, With(signals: $"s: {{device: plc, input-register: 0, {signal}}}", rules: $"{{when: {when}, lc: 0}}"));

    [Theory]
    [InlineData("s: {device: plc, input-register: 0, valid-when: bypass §== 2}", "never true")]
    [InlineData("s: {device: plc, input-register: 0, valid-when: TT §> -1}", "always true")]
    [InlineData("§s: {device: plc, input-register: 0, scale: 1.0e-5, loop: {from: 0, to: 1}}", "never be good, as its loop gets 0 to 0.65535 mA")]
    public void A_signal_whose_quality_is_fixed_is_warned_of(string signal, string message) => AssertWarning(message, With(signals: signal));

    [Theory]
    [InlineData("healthy(bund) §< 3", "always true, as 'bund' has 2 detectors")]
    [InlineData("healthy(bund) < 2", null)]
    public void A_count_of_healthy_detectors_ends_at_the_size_of_its_group(string when, string? message) =>
        AssertWarning(message, With(rules: $"{{when: {when}, lc: 0}}", more: "detectors: {bund: {signals: [PT, FT], level: 5, vote: 1}}"));

    [Theory]
    [InlineData("PT < 4, deadband: §20", "can never let go, as PT reads -0.2 to 16.5 bar")]
    [InlineData("not (PT < 4), deadband: §5", "can never let go")]
    [InlineData("PT < 4, deadband: 5", null)]
    public void A_deadband_past_the_range_is_warned_of(string when, string? message) =>
        AssertWarning(message, With(rules: $"{{when: {when}, lc: 0}}"));

    [Fact]
    public void The_scan_never_contradicts_an_outcome_that_was_called_certain()
    {
        var site = SiteFile.Parse(With(), "site.yaml");
        var (ranges, signals, random) = (new SiteRanges(site), site.Wiring.Signals, new Random(1));
        var numbers = signals.Index().ToDictionary(signal => signal.Item.Id, signal => signal.Index);
        double[][] raws = [[0, 1], [3800, 4000, 8000, 20000, 20500], [0, 1, 40, 65535], [-1e9, -4, 0, 0.5, 4, 1e9], [-32768, -1, 0, 1, 4, 32767]];
        var certain = 0;
        for (var trial = 0; trial < 5000; trial++)
        {
            var (test, deadband) = (ExpressionParser.Parse(RandomTest(random, depth: 3)), random.Next(2) * 4.0);
            if (ranges.Outcome(TestPart.Of(test), deadband) is not { } outcome)
            {
                continue;
            }

            certain++;
            var compiled = new CompiledTest(test, numbers, new Dictionary<string, int[]>());
            for (var sample = 0; sample < 30; sample++)
            {
                Reading[] readings = [.. signals.Zip(raws, (signal, raw) => signal.Convert(raw[random.Next(raw.Length)]))];
                Assert.False(compiled.Evaluate(readings, deadband) == (outcome ? 0 : 1), $"{test.Text} with a deadband of {deadband}");
            }
        }

        Assert.InRange(certain, 500, 4500);
    }

    private static string RandomTest(Random random, int depth)
    {
        string Any(string choices) => random.GetItems(choices.Split(' '), 1)[0];
        string Operand() => RandomTest(random, depth - 1);
        return (depth == 0 ? 0 : random.Next(6)) switch
        {
            0 => Any("bypass PT PT TT FT mode 0 1 0.5 4 16.5"),
            1 => $"({Any("not - abs")} ({Operand()}))",
            _ => $"({Operand()} {Any("+ - * / < <= > >= == != and and or or")} {Operand()})",
        };
    }
}
