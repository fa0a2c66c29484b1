using System.Text.Json.Nodes;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

public sealed class CommissioningTests : IDisposable
{
    private const string Outputs = """

        outputs:
          horn: {device: plc, coil: 10}
          beacon: {device: plc, coil: 11, alarm: energised}

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [NeedsFact(Peers.Pymodbus)]
    public void Probe_shows_words_values_and_quality_and_writes_nothing()
    {
        using var plc = Plant();
        var site = Site(plc.Address);

        var table = ChildProcess.EdgeRisk("probe", site).Succeeded().Output;
        var pressure = Signal(ChildProcess.EdgeRisk("probe", site, "--json").Json, "PT-320");

        Assert.Matches(@"PT-320 +plc +holding-register 0 +0x4108 0x0000 +8.5 bar +good", table);
        Assert.Matches(@"GD-1 +plc +holding-register 10 +0x1C20 7.20 mA +20 %LEL +good", table);
        Assert.Equal(("[16648,0]", 8.5, "good"), (pressure["words"]!.ToJsonString(), (double)pressure["value"]!, (string)pressure["quality"]!));
        Assert.Equal((true, false), (plc.Coil(10), plc.Coil(11)));
    }

    [NeedsFact(Peers.Pymodbus)]
    public void Probe_fails_and_says_why_for_each_signal_that_is_not_good()
    {
        using var plc = Plant();
        plc.SetFloat(0, float.NaN);
        plc.SetRegister(11, 0);
        plc.SetCoil(1, true);
        var site = Site(plc.Address, ("holding-register: 12", "holding-register: 1200"), ("GD-1: {", "GD-1: {valid-when: not hot-work, "));

        var outcome = ChildProcess.EdgeRisk("probe", site, "--json");

        var report = JsonNode.Parse(outcome.Output)!;
        Assert.Equal(1, outcome.Status);
        Assert.Equal(
            [null, null, "not a number", "its status does not confirm it", "loop current too low", "exception 2"],
            report["signals"]!.AsArray().Select(signal => ((string?)signal!["problem"])?.Split(':')[0]));
        Assert.Null(Signal(report, "GD-1")["value"]);
    }

    [Fact]
    public void Probe_suggests_a_byte_order_and_an_address_and_notes_an_echo()
    {
        using var bus = new ScriptedBus(Transport.RtuOverTcp);
        bus.Bank.Set(ModbusTable.HoldingRegister, 0, 0x0000, 0x4108);
        bus.Bank.SetRegister(19, 12000);
        bus.Bank.SetRegister(999, 5);
        bus.Script = call =>
        {
            call.Echo();
            call.Answer();
        };
        var site = _folder.Write("site.yaml", SmallSite.Unwired(site: $$$"""
            devices:
              plc: { {{{bus.Link}}} }
            signals:
              swapped: {device: plc, holding-register: 0, type: float32, unit: bar}
              shifted: {device: plc, holding-register: 20, scale: 0.001, loop: {from: 0, to: 100}}
              beyond: {device: plc, holding-register: 1000}
              sound: {device: plc, holding-register: 19}
            """));

        var report = JsonNode.Parse(ChildProcess.EdgeRisk("probe", site, "--json").Output)!;

        Assert.Contains("with order: CDAB it reads 8.5 bar", Hints(Signal(report, "swapped")));
        Assert.Equal(["holding-register 19 reads 50; the address may be off by one"], Hints(Signal(report, "shifted")));
        Assert.Equal(["holding-register 999 reads 5; the address may be off by one"], Hints(Signal(report, "beyond")));
        Assert.Empty(Hints(Signal(report, "sound")));
        Assert.Contains("echoes", Assert.Single(Hints(report["devices"]![0]!)));
        Assert.All(bus.Calls, call => Assert.Equal((1, false), (call.Request.Unit, call.Request.IsWrite)));

        static IEnumerable<string?> Hints(JsonNode row) => row["hints"]!.AsArray().Select(hint => (string?)hint);
    }

    [Fact]
    public void Probe_names_missing_hardware_of_every_kind()
    {
        var site = Site($"127.0.0.1:{Peers.FreePort()}", ("devices:\n", $$"""
            devices:
              serial: {modbus-rtu: {{_folder["ttyUSB0"]}}}
              pins: {gpio: /dev/gpiochip9999}
              i2c: {ads1115: /dev/i2c-9999}
              spi: {mcp3008: /dev/spidev9999.0}

            """));

        var outcome = ChildProcess.EdgeRisk("probe", site);

        Assert.Equal(1, outcome.Status);
        Assert.All(
            ["refuses the connection", "plug the adapter in", "/dev/gpiochip9999 does not exist", "switch I2C on", "switch SPI on", "Good: 0 of 6 signals."],
            words => Assert.Contains(words, outcome.Output));
    }

    [NeedsTheory(Peers.Pymodbus)]
    [InlineData("lc: 2}", "lc: 2}")]
    [InlineData("lc: 2}", "lc: two}")]
    [InlineData("lc: 2}", "lc: [2")]
    [InlineData("devices:\n", "devices:\n  new: {modbus-tcp: }\n")]
    public void Safe_outputs_works_whatever_is_wrong_elsewhere_in_the_file(string old, string edit)
    {
        using var plc = Plant();

        var outcome = ChildProcess.EdgeRisk("safe-outputs", Site(plc.Address, (old, edit))).Succeeded();

        Assert.Equal("Set 2 outputs to the alarm state.\n", outcome.Output);
        Assert.Equal((false, true), (plc.Coil(10), plc.Coil(11)));
    }

    [NeedsTheory(Peers.Pymodbus)]
    [InlineData("coil: 10}", "coil: 10, alarm: sometimes}", true)]
    [InlineData("unit-id: 1,", "unit-id: l,", false)]
    public void Safe_outputs_does_not_guess_at_an_output_with_a_mistake(string old, string edit, bool beacon)
    {
        using var plc = Plant();

        var outcome = ChildProcess.EdgeRisk("safe-outputs", Site(plc.Address, (old, edit)));

        Assert.Equal(2, outcome.Status);
        Assert.Matches(@"site.yaml:\d+:\d+: ", outcome.Error);
        Assert.Equal((true, beacon), (plc.Coil(10), plc.Coil(11)));
    }

    [Fact]
    public void Safe_outputs_fails_when_a_device_is_out_of_reach()
    {
        var outcome = ChildProcess.EdgeRisk("safe-outputs", Site($"127.0.0.1:{Peers.FreePort()}"));

        Assert.Equal(1, outcome.Status);
        Assert.Contains("output beacon on plc cannot be written", outcome.Error);
    }

    private static JsonNode Signal(JsonNode report, string id) => report["signals"]!.AsArray().Single(signal => (string?)signal!["id"] == id)!;

    private static PymodbusServer Plant()
    {
        var plc = new PymodbusServer();
        plc.SetFloat(0, 8.5f);
        plc.Set(ModbusTable.HoldingRegister, 10, [7200, 4000, 4000]);
        plc.SetCoil(10, true);
        return plc;
    }

    private string Site(string address, params (string Old, string New)[] edits) => _folder.Write("site.yaml", edits.Aggregate(
        File.ReadAllText(Checkout.File("config/ethylene-oxide.yaml")).Replace("127.0.0.1:5020", address) + Outputs,
        (text, edit) => text.Replace(edit.Old, edit.New)));
}
