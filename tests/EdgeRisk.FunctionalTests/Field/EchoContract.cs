using EdgeRisk.Field;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>A line that hands back each request, on every Modbus transport.</summary>
public abstract class EchoContract(Transport transport) : BusTests(transport)
{
    [NeedsFact("socat")]
    public void Reads_and_writes_work_through_an_echo()
    {
        Bus.Bank.SetRegister(0, 7);
        Bus.Script = EchoAndAnswer;
        var rig = Start(Device("plc"), "signals: {s: {device: plc, holding-register: 0}}\noutputs: {horn: {device: plc, coil: 0}}");

        rig.Runtime.Drive(Annunciators.None);

        rig.Reads("s", 7);
        Eventually.True(() => Bus.Bank.Coil(0) && rig.Runtime.OutputFault is null, "the coil is written");
    }

    [NeedsFact("socat")]
    public void The_echo_of_a_write_does_not_pass_for_a_missing_units_reply()
    {
        Bus.Bank.SetCoil(0, true);
        Bus.Script = EchoAndAnswer;
        var wiring = WiringText.Read($"devices:\n{Device("missing", 2, "timeout: 500ms")}{Device("plc", timing: "timeout: 2s")}"
            + "outputs: {beacon: {device: missing, holding-register: 0}, horn: {device: plc, coil: 0}}");

        var failures = FieldRuntime.SetAlarmState(wiring);

        Assert.Matches("output beacon on missing .* echo", Assert.Single(failures));
        Assert.False(Bus.Bank.Coil(0));
    }

    [NeedsFact("socat")]
    public void An_echo_that_begins_when_the_unit_dies_gives_a_fault_and_no_reading()
    {
        // 24 coils from 0x0300: the request's own bytes are a well-formed answer, in which the first coil is off.
        Bus.Bank.SetCoil(0x300, true);
        var rig = Start(Device("plc", timing: "timeout: 200ms, block-gap: 30"), """
            signals: {first: {device: plc, coil: 0x300}, last: {device: plc, coil: 0x317}}
            outputs: {horn: {device: plc, coil: 0}}
            """);
        rig.Reads("first", 1);

        Bus.Script = call => call.Echo();
        rig.Runtime.Drive(Annunciators.None);

        rig.Shows("first", SignalFault.TooOld);
        rig.Complains("plc", "its outputs cannot be driven: horn");
        Bus.Script = EchoAndAnswer;
        rig.Reads("first", 1);
        Assert.All(rig.History("first"), reading => Assert.Equal(1, reading.Value));
    }

    [NeedsFact("socat")]
    public void Data_that_happen_to_equal_the_request_are_read_on_a_line_without_echo()
    {
        // The data 00 00 18 repeat the request for 24 coils from 0x0300.
        Bus.Bank.Set(ModbusTable.Coil, 0x313, 1, 1);

        var rig = Start(Device("plc", timing: "timeout: 500ms, block-gap: 30"), """
            signals: {first: {device: plc, coil: 0x300}, on: {device: plc, coil: 0x313}, last: {device: plc, coil: 0x317}}
            """);

        rig.Reads("on", 1);
    }

    private static void EchoAndAnswer(ScriptedBus.Call call)
    {
        call.Echo();
        call.Send(call.Request.Unit == 1 ? call.Reply() : []);
    }
}

public sealed class TcpEchoTests() : EchoContract(Transport.Tcp);

public sealed class RtuOverTcpEchoTests() : EchoContract(Transport.RtuOverTcp);

public sealed class RtuEchoTests() : EchoContract(Transport.Rtu);

public sealed class AsciiEchoTests() : EchoContract(Transport.Ascii);
