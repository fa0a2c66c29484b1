using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>Units that are busy, asleep or out of their gateway's reach, on every Modbus transport.</summary>
public abstract class BusyContract(Transport transport) : BusTests(transport)
{
    [NeedsTheory("socat")]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(10)]
    [InlineData(11)]
    public void A_busy_or_gateway_reply_lets_the_reading_age_and_never_makes_it_bad(byte code)
    {
        var rig = StartRegisters([0]);
        rig.Reads("r0", 0);

        Bus.Script = call => call.Refuse((ModbusError)code);

        rig.Complains("plc", $"exception {code}");
        Bus.Bank.SetRegister(0, 1);
        Bus.Script = call => call.Answer();
        rig.Reads("r0", 1);
        Assert.All(rig.History("r0"), reading => Assert.True(reading.IsGood));
    }

    [NeedsFact("socat")]
    public void A_write_that_finds_the_unit_busy_is_repeated_without_a_fault()
    {
        var refusals = 0;
        Bus.Script = call => call.Send(call.Request.IsWrite && ++refusals <= 3 ? call.Frame([0x85, (byte)ModbusError.Busy]) : call.Reply());
        var rig = Start($"  plc: {{{Bus.Link}, stale: 1h}}\n", "outputs: {horn: {device: plc, coil: 0}}");

        rig.Runtime.Drive(Annunciators.None);

        Eventually.True(() => rig.Runtime.OutputFault is not null || Bus.Bank.Coil(0), "the write gets through");
        Assert.Null(rig.Runtime.OutputFault);
    }

    [NeedsFact("socat")]
    public void Data_that_follow_an_acknowledge_are_not_taken_for_the_next_read()
    {
        Bus.Bank.SetRegister(0, 100);
        Bus.Bank.SetRegister(10, 110);
        ScriptedBus.Call? accepted = null;
        Bus.Script = call =>
        {
            accepted?.Answer();
            accepted = call.Request is { IsRead: true, Address: 0 } ? call : null;
            call.Send(accepted is null ? call.Reply() : call.Frame([0x83, (byte)ModbusError.Acknowledge]));
        };

        var rig = StartRegisters([0, 10], "timeout: 100ms");

        rig.AwaitReadings("r10", 3);
        Assert.All(rig.History("r10"), reading => Assert.Equal(110, reading.Value));
    }

    [NeedsFact("socat")]
    public void A_unit_that_misses_the_first_frame_after_a_quiet_spell_has_all_its_blocks_read()
    {
        int[] addresses = [0, 10, 20];
        Array.ForEach(addresses, address => Bus.Bank.SetRegister(address, (ushort)(100 + address)));
        var heardAt = TimeSpan.Zero;
        Bus.Script = call =>
        {
            var asleep = call.At - heardAt > TimeSpan.FromMilliseconds(280);
            heardAt = call.At;
            call.Send(asleep ? [] : call.Reply());
        };

        var rig = StartRegisters(addresses);

        rig.AwaitReadings("r20", 3);
        Assert.All(addresses, address => Assert.Equal([100.0 + address], rig.History($"r{address}").Select(reading => reading.Value).Distinct()));
    }

    [NeedsFact("socat")]
    public void A_device_with_only_outputs_says_when_it_stops_answering()
    {
        var rig = Start(Device("relays"), "outputs: {horn: {device: relays, coil: 0}}");
        rig.Runtime.Drive(Annunciators.None);
        Eventually.True(() => rig.AnsweredAt("relays") is not null, "it answers");

        Bus.Script = _ => { };

        Eventually.True(() => Clock.Now - rig.AnsweredAt("relays") > TimeSpan.FromSeconds(1), "its last answer is older than stale");
        rig.Complains("relays", "no answer");
    }

    [NeedsFact("socat")]
    public void A_reply_from_another_unit_is_named()
    {
        Bus.Script = call => call.Send(call.Frame([3, 2, 0, 66], from: 9));

        StartRegisters([0]).Complains("plc", "unit 9");
    }
}

public sealed class TcpBusyTests() : BusyContract(Transport.Tcp);

public sealed class RtuOverTcpBusyTests() : BusyContract(Transport.RtuOverTcp);

public sealed class RtuBusyTests() : BusyContract(Transport.Rtu);

public sealed class AsciiBusyTests() : BusyContract(Transport.Ascii);
