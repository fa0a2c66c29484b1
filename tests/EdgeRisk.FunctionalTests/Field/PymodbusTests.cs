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
    public void Every_table_is_read_and_a_coil_follows_the_horn_across_a_restart(string transport)
    {
        using var pty = new PtyPair();
        using var server = new PymodbusServer(transport, transport == "rtu" ? pty.Far : null, [7]);
        server.SetCoil(9, true, unit: 7);
        server.Set(ModbusTable.DiscreteInput, 3, [0, 1], unit: 7);
        server.Set(ModbusTable.InputRegister, 0, [0xFFFE], unit: 7);
        server.SetFloat(0, 7.1f, unit: 7);
        var link = transport == "rtu" ? $"{pty.Near}, parity: none" : $"'localhost:{server.Port}'";
        using var rig = new FieldRig($$"""
            devices:
              plc: {modbus-{{transport}}: {{link}}, unit-id: 7, poll: 20ms, stale: 1s, block-gap: 20}
            signals:
              first-coil: {device: plc, coil: 0}
              tenth-coil: {device: plc, reference: 00010}
              input: {device: plc, discrete-input: 4}
              signed: {device: plc, reference: 30001, type: int16}
              float: {device: plc, reference: 40001, type: float32}
              last: {device: plc, holding-register: 999}
              beyond: {device: plc, holding-register: 1000}
            outputs:
              horn: {device: plc, coil: 20}
            """);

        rig.Reads("first-coil", 0);
        rig.Reads("tenth-coil", 1);
        rig.Reads("input", 1);
        rig.Reads("signed", -2);
        rig.Reads("float", 7.1);
        rig.Reads("last", 0);
        rig.Shows("beyond", SignalFault.IllegalAddress);
        foreach (var demand in new[] { Annunciators.None, Annunciators.Horn | Annunciators.Beacon, Annunciators.Beacon })
        {
            rig.Runtime.Drive(demand);
            Eventually.True(() => server.Coil(20, unit: 7) != demand.HasFlag(Annunciators.Horn), $"the coil follows {demand}");
        }

        server.Stop();
        rig.Shows("float", SignalFault.TooOld);
        server.SetFloat(0, 2.5f, unit: 7);
        server.Start();
        rig.Reads("float", 2.5);
        Eventually.True(() => server.Coil(20, unit: 7), "the coil is restored");
    }
}
