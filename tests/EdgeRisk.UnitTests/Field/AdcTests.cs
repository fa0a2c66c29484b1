using EdgeRisk.Model.Signals;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

public sealed class AdcTests
{
    [Theory]
    [InlineData("ads1115: /dev/i2c-1", 150, 0.01, "no ADS1115 answers at 0x48")]
    [InlineData("ads1115: /dev/i2c-1", 250, 0.01, "no ADS1115 answers at 0x48")]
    [InlineData("ads1115: /dev/i2c-1", 50, 0.01, "no ADS1115 answers at 0x48")]
    [InlineData("mcp3008: /dev/spidev0.0", 150, 0.15, "four SPI wires")]
    public void Each_channel_gives_its_own_loop_and_a_missing_converter_is_a_fault(string link, int shunt, double within, string advice)
    {
        var board = new SimulatedBoard();
        double[] milliamps = [12, 0, 30, 19];
        milliamps.Select(current => current * shunt / 1000).ToArray().CopyTo(board.Volts, 0);
        var signals = Enumerable.Range(0, 4).Select(n => $"  s{n}: {{device: adc, channel: {n}, shunt: {shunt}, loop: {{from: 0, to: 100}}}}\n");

        using var rig = new FieldRig($"devices:\n  adc: {{{link}, poll: 10ms}}\nsignals:\n{string.Concat(signals)}", board);

        Eventually.Passes(() => Assert.Equal(50, rig.Now("s0").Value, within));
        Eventually.Passes(() => Assert.Equal(93.75, rig.Now("s3").Value, within));
        rig.Shows("s1", SignalFault.LowCurrent);
        rig.Shows("s2", SignalFault.HighCurrent);
        board.IsUnplugged = true;
        rig.Shows("s0", SignalFault.HardwareFault);
        rig.Complains("adc", advice);
        board.IsUnplugged = false;
        rig.Shows("s0", SignalFault.None);
    }

    [Fact]
    public void A_converter_has_one_reader_at_a_time_and_its_neighbour_stays_free()
    {
        using var folder = new TempFolder();
        var board = new SimulatedBoard { BusFile = folder.Write("i2c-1", "") };
        board.Volts[0] = 0.48;
        using var service = Reader("0x48");
        service.Shows("s", SignalFault.None);

        using var probe = Reader("0x48");
        using var neighbour = Reader("0x49");

        probe.Complains("adc", "in use by the service");
        neighbour.Shows("s", SignalFault.None);
        Assert.DoesNotContain(probe.History("s"), reading => reading.IsGood);
        service.Dispose();
        probe.Shows("s", SignalFault.None);

        FieldRig Reader(string address) => new($$"""
            devices: {adc: {ads1115: /dev/i2c-1, address: {{address}} } }
            signals: {s: {device: adc, channel: 0, shunt: 120, loop: {from: 0, to: 100} } }
            """, board);
    }
}
