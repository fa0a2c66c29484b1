using EdgeRisk.Field;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>What outputs must do on every Modbus transport.</summary>
public abstract class OutputContract(Transport transport) : BusTests(transport)
{
    private const string Outputs = """
        signals:
          s: {device: plc, holding-register: 0}
        outputs:
          horn: {device: plc, coil: 0}
          lamp: {device: plc, coil: 1, follows: beacon, alarm: energised}
        """;

    private (bool, bool) Coils => (Bus.Bank.Coil(0), Bus.Bank.Coil(1));

    [NeedsFact("socat")]
    public void Nothing_is_written_before_the_first_demand_and_stopping_leaves_the_alarm_state()
    {
        var rig = Start(Device("plc", timing: "timeout: 2s"), Outputs);
        rig.AwaitReadings("s", 3);
        Assert.DoesNotContain(Bus.Calls, call => call.Request.IsWrite);

        Quiet(rig);
        rig.Runtime.Dispose();

        Assert.Equal((false, true), Coils);
    }

    [NeedsFact("socat")]
    public void A_coil_that_the_device_has_lost_is_written_again()
    {
        Quiet(Start(Device("plc"), Outputs));

        Bus.Bank.SetCoil(0, false);

        Eventually.True(() => Bus.Bank.Coil(0), "the coil is written again");
    }

    [NeedsTheory("socat")]
    [InlineData(true, "exception 2")]
    [InlineData(false, "no answer")]
    public void A_failed_write_is_a_fault_and_is_retried_while_reading_goes_on(bool refused, string words)
    {
        var rig = Start(Device("plc"), Outputs);
        Bus.Script = call => call.Send(!call.Request.IsWrite ? call.Reply() : refused ? call.Frame([0x85, (byte)ModbusError.IllegalAddress]) : []);

        rig.Runtime.Drive(Annunciators.None);

        Eventually.Passes(() => Assert.Matches($"output horn on plc .*{words}", rig.Runtime.OutputFault ?? ""));
        rig.AwaitReadings("s", 3);
        Bus.Script = call => call.Answer();
        Eventually.True(() => Bus.Bank.Coil(0) && rig.Runtime.OutputFault is null, "the write gets through");
    }

    [NeedsFact("socat")]
    public void An_alarm_does_not_wait_for_a_dead_units_timeout()
    {
        Bus.Script = call => call.Send(call.Request.Unit == 1 ? call.Reply() : call.Request.IsWrite ? call.Frame([0x85, (byte)ModbusError.GatewayTargetSilent]) : []);
        var rig = Start(Device("plc", timing: "timeout: 2s") + Device("dead", 2, "timeout: 1m"), $"{Outputs}\n  fault: {{device: dead, coil: 5}}");
        Quiet(rig);
        rig.Complains("dead", "does not answer its gateway");

        // A read of it now holds the bus for a minute, which is longer than this test waits.
        Eventually.True(() => Bus.Calls.Last().Request is { Unit: 2, IsWrite: false }, "the dead unit is retried");
        rig.Runtime.Drive(Annunciators.Horn);

        Assert.True(SpinWait.SpinUntil(() => !Bus.Bank.Coil(0), Eventually.Patience / 2));
    }

    [NeedsFact("socat")]
    public void A_reload_leaves_kept_outputs_alone_and_raises_a_dropped_one()
    {
        var rig = Start(Device("plc", timing: "timeout: 2s"), Outputs);
        Quiet(rig);

        rig.Reload($"devices:\n{Device("plc")}{Outputs[..Outputs.IndexOf("  lamp", StringComparison.Ordinal)]}");
        rig.Runtime.Drive(Annunciators.None);

        rig.AwaitReadings("s", 3);
        Assert.Equal((true, true), Coils);
        Assert.DoesNotContain(Bus.Calls, call => call.Request is { IsWrite: true, Address: 0, Value: 0 });
    }

    [NeedsFact("socat")]
    public void The_alarm_state_is_set_before_any_read_and_past_a_dead_unit()
    {
        Bus.Bank.SetCoil(0, true);
        Bus.Script = call => call.Send(call.Request.Unit == 1 ? call.Reply() : []);
        var wiring = WiringText.Read($"devices:\n{Device("dead", 2)}{Device("plc", timing: "timeout: 2s")}{Outputs}\n  fault: {{device: dead, coil: 5}}");

        var failures = FieldRuntime.SetAlarmState(wiring);

        Assert.Equal((false, true), Coils);
        Assert.StartsWith("output fault on dead cannot be written: no answer", Assert.Single(failures));
        Assert.All(Bus.Calls.DistinctBy(call => call.Request.Unit), first => Assert.True(first.Request.IsWrite));
    }

    private void Quiet(FieldRig rig)
    {
        rig.Runtime.Drive(Annunciators.None);
        Eventually.True(() => Coils == (true, false) && Bus.Calls.Any(call => call.Request is { IsWrite: true, Address: 1 }), "both coils are written");
    }
}

public sealed class TcpOutputTests() : OutputContract(Transport.Tcp);

public sealed class RtuOverTcpOutputTests() : OutputContract(Transport.RtuOverTcp);

public sealed class RtuOutputTests() : OutputContract(Transport.Rtu);

public sealed class AsciiOutputTests() : OutputContract(Transport.Ascii);
