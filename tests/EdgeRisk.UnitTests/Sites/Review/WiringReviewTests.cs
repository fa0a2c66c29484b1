using static EdgeRisk.UnitTests.Sites.Review.ReviewedSite;

namespace EdgeRisk.UnitTests.Sites.Review;

public sealed class WiringReviewTests
{
    private const string Adc = "device: adc, loop: {from: 0, to: 100}";

    [Theory]
    [InlineData("'%LEL'", "ppm", "B reads ppm and A reads %LEL")]
    [InlineData("'%LEL'", "'% vol'", "one level for both")]
    [InlineData("'%LEL'", "'% lfl'", null)]
    [InlineData("'Vol.-%'", "'% v/v'", null)]
    [InlineData("mg/m3", "mg/m³", null)]
    public void A_gas_group_has_one_unit(string one, string other, string? message) =>
        AssertWarning(message, Group($"device: plc, input-register: 0, unit: {one}", $"device: plc, input-register: 1, unit: {other}"));

    [Theory]
    [InlineData("device: plc, input-register: 0", "device: plc, reference: 30001", "B and A read the same register")]
    [InlineData("device: plc, input-register: 0", "device: same-plc, input-register: 0", "the same register")]
    [InlineData("device: plc, input-register: 0, type: float32", "device: plc, input-register: 1, type: float32", "the same register")]
    [InlineData("device: plc, input-register: 0, type: float32", "device: plc, input-register: 2, type: float32", null)]
    [InlineData("device: plc, input-register: 0", "device: other-unit, input-register: 0", null)]
    [InlineData("device: plc, input-register: 9", "device: plc, holding-register: 9", null)]
    [InlineData("device: plc, input-register: 0, bit: 1", "device: plc, input-register: 0, bit: 2", null)]
    [InlineData("device: plc, input-register: 0, bit: 1", "device: plc, input-register: 0, bit: 17, type: uint32", "the same register bit")]
    [InlineData("device: plc, input-register: 0, bit: 1", "device: plc, input-register: 0, bit: 1, type: uint32", null)]
    [InlineData("device: plc, input-register: 0, bit: 1", "device: plc, input-register: 0, bit: 9, order: BADC", "the same register bit")]
    [InlineData("device: plc, coil: 5", "device: plc, coil: 5, invert: true", "the same coil")]
    [InlineData($"{Adc}, channel: 0, shunt: 120", $"{Adc}, channel: 0, shunt: 100", "the same channel")]
    [InlineData($"{Adc}, channel: 0, shunt: 120", $"{Adc}, channel: 1, shunt: 120", null)]
    public void Each_detector_of_a_group_has_its_own_source(string one, string other, string? message) =>
        AssertWarning(message, Group(one, other));

    [Theory]
    [InlineData("scale: 0.0001", "level: 20, high: 60", "B reads 0 to 6.5535, so it can never reach the 'level' of 20")]
    [InlineData("scale: 0.0001, loop: {from: 0, to: 100}", "level: 20", "never reach the 'level'")]
    [InlineData("scale: 0.0005", "level: 20, high: 60", "never reach the 'high' of 60")]
    [InlineData("scale: 0.001", "level: 65.535", null)]
    [InlineData("scale: 0.01", "level: 20, low: 0", "at a 'low' of 0 it always shows gas")]
    public void A_detector_can_read_on_both_sides_of_each_level(string signal, string levels, string? message) =>
        AssertWarning(message, Group("device: plc, input-register: 0, type: float32", $"device: plc, input-register: 2, {signal}", levels));

    [Theory]
    [InlineData("device: plc, coil: §0", "overwrites the coil of signal 'bypass', so a rule of 'trip' reads")]
    [InlineData("device: same-plc, reference: §00001", "signal 'bypass'")]
    [InlineData("device: plc, coil: §1", "the 'valid-when' of s")]
    [InlineData("device: plc, coil: §2", "the acknowledge button")]
    [InlineData("device: other-unit, coil: 0", null)]
    [InlineData("device: plc, coil: 3", null)]
    public void An_output_leaves_alone_the_coils_that_decide_something(string output, string? message)
    {
        const string Signals = """
            valid: {device: plc, coil: 1}
              button: {device: plc, coil: 2}
              only-shown: {device: plc, coil: 3}
              s: {device: plc, discrete-input: 3, valid-when: valid}
            """;
        var more = $"alarms: {{acknowledge-button: button}}\noutputs: {{horn: {{{output}}} }}";

        AssertWarning(message, With(signals: Signals, rules: "{when: bypass or s, lc: 0}", more: more));
    }

    private static string Group(string one, string other, string levels = "level: 1") =>
        With(signals: $"A: {{{one}}}\n  B: {{{other}}}", more: $"detectors: {{bund: {{signals: [A, §B], vote: 2, {levels}}} }}");
}
