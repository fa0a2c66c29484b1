using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Modbus.Channels;
using EdgeRisk.Files.Problems;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

public sealed class WiringReaderTests
{
    private const string Devices = """
        devices:
          plc: {modbus-tcp: plc.example}
          pins: {gpio: auto}
          ads: {ads1115: /dev/i2c-1}
          mcp: {mcp3008: /dev/spidev0.1}
          bus: {mqtt: broker.example}

        """;

    [Fact]
    public void The_example_site_reads_the_same_twice_and_differently_after_a_band_is_added()
    {
        var text = File.ReadAllText(Checkout.File("config/ethylene-oxide.yaml"));

        var wiring = WiringText.Read(text);

        Assert.Equal(new ModbusLink(new TcpBus("127.0.0.1", 5020), 1, TimeSpan.FromMilliseconds(500)), Assert.Single(wiring.Devices).Link);
        Assert.Equal([true, true, false, false, false, false], wiring.Signals.Select(signal => signal.IsBit));
        Assert.True(wiring.HasSameBus(wiring.Devices[0], WiringText.Read(text)));
        Assert.False(wiring.HasSameBus(wiring.Devices[0], WiringText.Read(text.Replace("to: 100}", "to: 100, bands: {from: 1, to: 2, means: fault}}"))));
    }

    [Theory]
    [InlineData("00001", "Coil", 0)]
    [InlineData("10010", "DiscreteInput", 9)]
    [InlineData("30001", "InputRegister", 0)]
    [InlineData("40101", "HoldingRegister", 100)]
    [InlineData("465536", "HoldingRegister", 65535)]
    public void A_reference_counts_from_one(string reference, string table, int address) => Assert.Equal(
        new ModbusPoint(Enum.Parse<ModbusTable>(table), address),
        WiringText.Read($"{Devices}signals: {{s: {{device: plc, reference: {reference}}}}}").Signals[0].Point);

    [Fact]
    public void An_output_follows_its_own_name_and_is_de_energised_in_alarm()
    {
        var horn = WiringText.Read(Devices + "outputs: {Horn: {device: pins, line: 4}}").Outputs[0];

        Assert.False(horn.IsEnergised(Annunciators.Horn));
        Assert.True(horn.IsEnergised(Annunciators.Beacon | Annunciators.Fault));
    }

    [Theory]
    [InlineData("plc, input-register: 0, type: int16", "0x8000", -32768)]
    [InlineData("plc, input-register: 0, type: int16", "-9999", -9999)]
    [InlineData("plc, input-register: 0, type: uint16", "0x8000", 32768)]
    [InlineData("plc, input-register: 0, type: int64", "0xFFFFFFFFFFFFFFFF", -1)]
    [InlineData("plc, input-register: 0, type: float32", "0xC61C3C00", -9999)]
    [InlineData("plc, input-register: 0, type: float32", "-9999.90001", -9999.9)]
    [InlineData("bus, topic: t", "0x8000", -32768)]
    public void An_invalid_value_is_matched_before_scaling(string point, string invalid, double raw)
    {
        var text = $"{Devices}signals: {{s: {{device: {point}, scale: 0.1, invalid: [{invalid}]}}}}";

        var signal = WiringText.Read(text).Signals[0];

        Assert.Equal((SignalFault.NoValue, true), (signal.Convert(raw).Fault, signal.Convert(raw + 1).IsGood));
        Assert.Equal(signal, WiringText.Read(text).Signals[0]);
    }

    [Theory]
    [InlineData("3.402823e38", new byte[] { 0x7F, 0x7F, 0xFF, 0xFF })]
    [InlineData("-3.4e38", new byte[] { 0xFF, 0x7F, 0xFF, 0xFF })]
    public void The_greatest_float_is_matched_as_a_manual_rounds_it(string invalid, byte[] words)
    {
        var signal = WiringText.Read($"{Devices}signals: {{s: {{device: plc, input-register: 0, type: float32, invalid: [{invalid}]}}}}").Signals[0];

        Assert.Equal(SignalFault.NoValue, signal.Convert(RegisterValue.Decode((ModbusPoint)signal.Point, words)).Fault);
    }

    [Theory]
    [InlineData("modbus-ascii: /dev/ttyS0", 7, true)]
    [InlineData("modbus-rtu: /dev/ttyS0, rts: false", 8, false)]
    public void A_serial_port_is_opened_with_its_data_bits_and_with_dtr_and_rts_on(string keys, int dataBits, bool rts)
    {
        var link = (ModbusLink)WiringText.Read($"devices: {{d: {{{keys}}}}}").Devices[0].Link;

        using var port = SerialChannel.PortFor((SerialBus)link.Bus, hasControlLines: true);

        Assert.Equal((dataBits, true, rts), (port.DataBits, port.DtrEnable, port.RtsEnable));
    }

    [Fact]
    public void More_than_a_thousand_devices_are_refused()
    {
        var devices = string.Concat(Enumerable.Range(0, 1001).Select(n => $"  d{n}: {{modbus-tcp: plc{n}}}\n"));

        Assert.Contains("1002:3: a site can have at most 1000 devices", Assert.Throws<BadFileException>(() => WiringText.Read($"devices:\n{devices}")).Message);
    }

    [Theory]
    [InlineData("  d: {modbus-tcp: 'plc:0'}", "'plc:0'", "port from 1 to 65535")]
    [InlineData("  d: {modbus-tcp: 192.168.001.010}", "192", "without leading zeros")]
    [InlineData("  d: {modbus-tpc: a, unit-id: 3}", "modbus-tpc", "modbus-tcp")]
    [InlineData("  d: {modbus-tcp: a, baud: 9600}", "baud", "unknown key")]
    [InlineData("  d: {modbus-tcp: a, poll: 1s, stale: 1000ms}", "1000ms", "longer than poll")]
    [InlineData("  d: {modbus-rtu: COM3}", "COM3", "full path")]
    [InlineData("  d: {modbus-rtu: /dev/ttyS0, unit-id: 0x0}", "0x0", "from 1 to 255")]
    [InlineData("  d: {modbus-rtu: /dev/ttyS0}\n  two: {modbus-rtu: /dev/ttyS0, baud: 9600}", "two", "shares its serial port with 'd'")]
    [InlineData("  d: {modbus-rtu-over-tcp: 'PLC.example:502'}", "d:", "speaks only one")]
    [InlineData("  d: {ads1115: 1, address: 0x48}", "d:", "I2C address")]
    [InlineData("  d: {modbus-tcp: plc.example, unit-id: 2, stale: 600ms}", "600ms", "warning: 'd' will go stale whenever 'plc'")]
    [InlineData("signals: {s: {device: plk, coil: 0}}", "plk", "unknown device")]
    [InlineData("signals: {s: {device: plc, reference: 40000}}", "40000", "count from")]
    [InlineData("signals: {s: {device: plc, holding-register: 40001}}", "40001", "warning: holding-register takes the zero-based address")]
    [InlineData("signals: {s: {device: plc, holding-register: 65535, type: int32}}", "65535", "takes 2 registers")]
    [InlineData("signals: {s: {device: plc, holding-register: 0, bit: 16}}", "16", "from 0 to 15")]
    [InlineData("signals: {s: {device: plc, coil: 0, scale: 2}}", "2", "does not apply")]
    [InlineData("signals: {s: {device: plc, input-register: 1, scale: 0}}", "0", "must not be 0")]
    [InlineData("signals: {s: {device: plc, input-register: 1, invert: true}}", "true", "does not apply")]
    [InlineData("signals: {s: {device: mcp, channel: 0, shunt: 250, loop: {from: 0, to: 1}}}", "250", "reached at 13.2 mA")]
    [InlineData("signals: {s: {device: ads, channel: 4, shunt: 150, loop: {from: 0, to: 1}}}", "4", "from 0 to 3")]
    [InlineData("signals: {s: {device: ads, channel: 0, shunt: 150}}", "{device", "needs 'loop'")]
    [InlineData("signals: {s: {device: plc, reference: 30001, loop: {from: 0, to: 1, bands: [{from: 1, to: 3, means: fault}, {from: 2, to: 4, means: inhibit}]}}}", "{from: 2", "overlaps")]
    [InlineData("signals: {s: {device: plc, reference: 30001, loop: {from: 0, to: 1, bands: [{from: 19, to: 22, means: fault}]}}}", "{from: 19", "would hide readings")]
    [InlineData("signals: {s: {device: plc, reference: 30001, loop: {from: 5, to: 1, bands: [{from: 0, to: 4, means: reading}]}}}", "{from: 0", "cut wire")]
    [InlineData("signals: {s: {device: pins, line: 4}}\noutputs: {horn: {device: pins, line: 4}}", "4", "taken by signal 's'")]
    [InlineData("outputs: {horn: {device: plc, coil: 0}, fault: {device: plc, reference: 00001}}", "00001", "taken by output 'horn'")]
    [InlineData("outputs: {horn: {device: plc, reference: 30001}}", "30001", "an output is a coil or a holding register")]
    [InlineData("outputs: {horn: {device: plc, holding-register: 7, bit: 1}, fault: {device: plc, reference: 40008}}", "40008", "taken by output 'horn'")]
    [InlineData("outputs: {horn: {device: plc, coil: 0, function: 16}}", "16", "function 5 or 15")]
    [InlineData("outputs: {horn: {device: plc, holding-register: 1, on-value: 0}}", "0", "would never change")]
    [InlineData("outputs: {horn: {device: bus, coil: 0}}", "bus", "no outputs")]
    [InlineData("  d: {modbus-rtu: /dev/ttyS0, data-bits: 7}", "7", "speaks modbus-ascii")]
    [InlineData("  d: {modbus-rtu: /dev/ttyS0}\n  two: {modbus-ascii: /dev/ttyS0}", "two", "shares its serial port")]
    [InlineData("  d: {mqtt: 'tcp://broker'}", "'tcp", "HOST or HOST:PORT")]
    [InlineData("  d: {mqtt: broker, password: secret}", "secret", "password-file")]
    [InlineData("  d: {mqtt: broker, online: {path: up}}", "{path", "needs 'topic'")]
    [InlineData("signals: {s: {device: bus, topic: a/+/b}}", "a/+", "one topic")]
    [InlineData("signals: {s: {device: bus, topic: a, path: x..y}}", "x..y", "must lead to a member")]
    [InlineData("signals: {s: {device: bus, topic: a, quality: zz}}", "zz", "plain payload")]
    [InlineData("signals: {s: {device: plc, input-register: 0, type: int16, invalid: [32768]}}", "32768", "not a value of")]
    [InlineData("signals: {s: {device: plc, input-register: 0, invalid: [-3276.8]}}", "-3276.8", "before scaling")]
    [InlineData("signals: {s: {device: plc, input-register: 1, invalid: [0x10000]}}", "0x1", "16 bits")]
    [InlineData("signals: {s: {device: plc, coil: 0, invalid: [1]}}", "[1]", "does not apply")]
    [InlineData("outputs: {siren: {device: plc, coil: 0}}", "{device", "needs 'follows'")]
    [InlineData("outputs: {horn: {device: ads, line: 0}}", "ads", "no outputs")]
    public void One_mistake_gives_one_message_at_its_place(string lines, string at, string words)
    {
        var problems = new ProblemList();
        var text = (Devices + lines).Split('\n');

        WiringText.Read(Devices + lines, problems);

        var problem = Assert.Single(problems.InFileOrder);
        Assert.Contains(words, problem.ToString());
        Assert.Equal(new Place("site.yaml", text.Length, text[^1].IndexOf(at, StringComparison.Ordinal) + 1), problem.Place);
    }
}
