using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

public sealed class PymodbusTests
{
    [NeedsTheory(Peers.Pymodbus, "socat")]
    [InlineData("tcp")]
    [InlineData("rtu-over-tcp")]
    [InlineData("rtu")]
    [InlineData("ascii-over-tcp")]
    [InlineData("ascii")]
    public void Every_table_is_read_and_every_kind_of_output_follows_the_horn_across_a_restart(string transport)
    {
        using var pty = new PtyPair();
        var serial = !transport.EndsWith("tcp", StringComparison.Ordinal);
        using var server = new PymodbusServer(transport, serial ? pty.Far : null, [7]);
        server.SetCoil(9, true, unit: 7);
        server.Set(ModbusTable.DiscreteInput, 3, [0, 1], unit: 7);
        server.Set(ModbusTable.InputRegister, 0, [0xFFFE], unit: 7);
        server.Set(ModbusTable.InputRegister, 30, [0xFFFF, 0xFFFE, 0, 0, 0x8000], unit: 7);
        server.Set(ModbusTable.HoldingRegister, 52, [0x0F00, 0x0F00], unit: 7);
        server.SetFloat(0, 7.1f, unit: 7);
        var link = serial ? $"{pty.Near}, parity: none, data-bits: 8" : $"'localhost:{server.Port}'";
        using var rig = new FieldRig($$"""
            devices:
              plc: {modbus-{{transport}}: {{link}}, unit-id: 7, poll: 20ms, stale: 1s, block-gap: 20}
            signals:
              first-coil: {device: plc, coil: 0}
              tenth-coil: {device: plc, reference: 00010}
              input: {device: plc, discrete-input: 4}
              signed: {device: plc, reference: 30001, type: int16}
              long: {device: plc, input-register: 30, type: int64}
              none: {device: plc, input-register: 34, type: int16, invalid: [0x8000]}
              none-bit: {device: plc, input-register: 34, bit: 0, invalid: [0x8000]}
              float: {device: plc, reference: 40001, type: float32}
              last: {device: plc, holding-register: 999}
              beyond: {device: plc, holding-register: 1000}
            outputs:
              horn: {device: plc, coil: 20}
              by-15: {device: plc, follows: horn, coil: 21, function: 15}
              by-6: {device: plc, follows: horn, holding-register: 50}
              by-16: {device: plc, follows: horn, holding-register: 51, function: 16, on-value: 256}
              bit: {device: plc, follows: horn, holding-register: 52, bit: 1}
              by-22: {device: plc, follows: horn, holding-register: 53, bit: 2, function: 22}
            """);

        rig.Reads("first-coil", 0);
        rig.Reads("tenth-coil", 1);
        rig.Reads("input", 1);
        rig.Reads("signed", -2);
        rig.Reads("float", 7.1);
        rig.Reads("long", -(2L << 32));
        rig.Shows("none", SignalFault.NoValue);
        rig.Shows("none-bit", SignalFault.NoValue);
        rig.Reads("last", 0);
        rig.Shows("beyond", SignalFault.IllegalAddress);
        foreach (var demand in new[] { Annunciators.None, Annunciators.Horn | Annunciators.Beacon, Annunciators.Beacon })
        {
            rig.Runtime.Drive(demand);
            Eventually.True(() => server.Coil(20, unit: 7) != demand.HasFlag(Annunciators.Horn), $"the coil follows {demand}");
            int[] wanted = demand.HasFlag(Annunciators.Horn) ? [0, 0, 0, 0x0F00, 0x0F00] : [1, 1, 256, 0x0F02, 0x0F04];
            var registers = Enumerable.Range(50, 4).Select(address => (int)server.Register(address, 7));
            Eventually.Passes(() => Assert.Equal(wanted, registers.Prepend(server.Coil(21, 7) ? 1 : 0)));
            Assert.Null(rig.Runtime.OutputFault);
        }

        server.Stop();
        rig.Shows("float", SignalFault.TooOld);
        server.SetFloat(0, 2.5f, unit: 7);
        server.Start();
        rig.Reads("float", 2.5);
        Eventually.True(() => server.Coil(20, unit: 7), "the coil is restored");
    }
}
