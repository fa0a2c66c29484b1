using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

public sealed class CurrentLoopTests
{
    private const string Ne43 = "";
    private const string OverRange = "{from: 21, to: 22, means: over-range}";
    private const string SensepointXcd = "{from: 1.8, to: 2.2, means: inhibit}";
    private const string Pirecl = "{from: 1.8, to: 2.2, means: fault}";
    private const string UltimaX = "{from: 2.9, to: 3.1, means: fault}, {from: 3.7, to: 3.85, means: inhibit}";

    [Theory]
    [InlineData(Ne43, 3800, -1.25)]
    [InlineData(Ne43, 4000, 0)]
    [InlineData(Ne43, 7200, 20)]
    [InlineData(Ne43, 20500, 103.125)]
    [InlineData(OverRange, 21000, 106.25)]
    [InlineData(OverRange, 22000, 112.5)]
    [InlineData("{from: 3.5, to: 3.8, means: reading}", 3600, -2.5)]
    public void A_current_in_a_reading_band_is_scaled(string bands, int microamps, double value) =>
        Assert.Equal(value, Detector(bands).Convert(microamps).Value);

    [Theory]
    [InlineData(Ne43, 0, "LowCurrent")]
    [InlineData(Ne43, 3600, "LowCurrent")]
    [InlineData(Ne43, 3799, "LowCurrent")]
    [InlineData(Ne43, 20501, "HighCurrent")]
    [InlineData(Ne43, 21500, "HighCurrent")]
    [InlineData(OverRange, 23000, "HighCurrent")]
    [InlineData(SensepointXcd, 2000, "Inhibited")]
    [InlineData(Pirecl, 2000, "FaultBand")]
    [InlineData(UltimaX, 3000, "FaultBand")]
    [InlineData(UltimaX, 3750, "Inhibited")]
    [InlineData(UltimaX, 3820, "Inhibited")]
    public void Any_other_current_is_bad_for_the_reason_that_its_instrument_gives(string bands, int microamps, string fault) =>
        Assert.Equal(Enum.Parse<SignalFault>(fault), Detector(bands).Convert(microamps).Fault);

    [Fact]
    public void Every_value_is_the_one_that_decimal_arithmetic_gives()
    {
        var detector = Detector(Ne43);

        Assert.All(Enumerable.Range(4000, 16001), microamps => Assert.Equal((double)((microamps - 4000m) / 160), detector.Convert(microamps).Value));
    }

    private static Signal Detector(string bands) => WiringText.Read($$$"""
        devices: {plc: {modbus-tcp: plc}}
        signals:
          GD: {device: plc, holding-register: 0, scale: 0.001, loop: {from: 0, to: 100, bands: [{{{bands}}}]}}
        """).Signals[0];
}
