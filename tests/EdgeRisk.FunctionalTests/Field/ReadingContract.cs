using EdgeRisk.Field.Modbus;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>What reading must do on every Modbus transport.</summary>
public abstract class ReadingContract(Transport transport) : BusTests(transport)
{
    [NeedsTheory("socat")]
    [InlineData("silent")]
    [InlineData("garbage")]
    [InlineData("babble")]
    [InlineData("corrupt")]
    [InlineData("half a frame")]
    [InlineData("another unit")]
    [InlineData("another function")]
    [InlineData("too many registers")]
    public void A_faulty_reply_never_gives_a_reading_and_polling_recovers(string fault)
    {
        Bus.Bank.SetRegister(0, 1);
        var rig = StartRegisters([0]);
        rig.Reads("r0", 1);
        var random = new Random(1);
        Bus.Script = call =>
        {
            var frame = call.Frame([3, 2, 0, 66]);
            call.Send(fault switch
            {
                "silent" => [],
                "garbage" => random.GetItems<byte>([0, 1, 3, 2, 66, 255], 9),
                "babble" => random.GetItems<byte>([1, 3, 66, 255], 3000),
                "corrupt" => Transport == Transport.Tcp ? [.. frame[..2], 9, .. frame[3..]] : [.. frame[..^1], (byte)~frame[^1]],
                "half a frame" => frame[..^2],
                "another unit" => call.Frame([3, 2, 0, 66], from: 2),
                "another function" => call.Frame([4, 2, 0, 66]),
                _ => call.Frame([3, 4, 0, 66, 0, 66]),
            });
        };

        rig.Shows("r0", SignalFault.TooOld);
        Eventually.True(() => rig.Problem("plc") is not null, "the device has a problem");
        Bus.Bank.SetRegister(0, 2);
        Bus.Script = call => call.Answer();

        rig.Reads("r0", 2);
        Assert.Equal([1.0, 2.0], rig.History("r0").Select(reading => reading.Value).Distinct());
    }

    [NeedsFact("socat")]
    public void A_reply_that_comes_byte_by_byte_is_put_together()
    {
        Bus.Bank.SetRegister(0, 0x1234);
        Bus.Script = call => Array.ForEach(call.Reply(), one =>
        {
            call.Send([one]);
            Thread.Sleep(5);
        });

        StartRegisters([0], "timeout: 1s").Reads("r0", 0x1234);
    }

    [NeedsTheory("socat")]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(99)]
    public void An_exception_makes_the_signal_bad_without_reconnecting(byte code)
    {
        var rig = StartRegisters([0], "timeout: 2s");
        rig.Reads("r0", 0);

        Bus.Script = call => call.Refuse((ModbusError)code);

        rig.Shows("r0", SignalFault.DeviceException);
        rig.AwaitReadings("r0", 2);
        Assert.Equal(1, Bus.Connections);
    }

    [NeedsFact("socat")]
    public void A_busy_block_is_not_retried_ahead_of_the_others()
    {
        Bus.Script = call => (call.Request.Address == 0 ? () => call.Refuse(ModbusError.Busy) : (Action)call.Answer)();

        var rig = StartRegisters([0, 10], "timeout: 2s");

        rig.AwaitReadings("r10", 10);
        Assert.InRange(Bus.Calls.Sum(call => call.Request.Address == 0 ? 1 : -1), -1, 3);
    }

    [NeedsFact("socat")]
    public void An_illegal_address_spoils_only_its_own_signal_and_reads_merge_again_once_it_exists()
    {
        Bus.Bank.Set(ModbusTable.HoldingRegister, 0, 10, 11, 12, 13, 14);
        Bus.Script = call => (call.Request.Address <= 2 && call.Request.Address + call.Request.Value > 2 ? () => call.Refuse(ModbusError.IllegalAddress) : (Action)call.Answer)();
        int[] sound = [0, 1, 3, 4];

        var rig = StartRegisters([0, 1, 2, 3, 4], "timeout: 2s");

        rig.Shows("r2", SignalFault.IllegalAddress);
        rig.AwaitReadings("r4", 3);
        Assert.All(sound, n => Assert.Equal([10.0 + n], rig.History($"r{n}").Select(reading => reading.Value).Distinct()));
        Bus.Script = call => call.Answer();
        rig.Reads("r2", 12);
        Eventually.True(() => Bus.Calls.Last().Request.Value == 5, "one read for all five");
        Assert.Equal(1, Bus.Connections);
    }

    [NeedsFact("socat")]
    public void A_block_that_is_never_answered_hides_no_other()
    {
        Bus.Script = call => call.Send(call.Request.Address == 0 ? [] : call.Reply());

        var rig = StartRegisters([0, 10]);

        rig.AwaitReadings("r10", 3);
        Assert.Empty(rig.History("r0"));
    }

    [NeedsTheory("socat")]
    [InlineData(130, true)]
    [InlineData(250, true)]
    [InlineData(130, false)]
    [InlineData(250, false)]
    public void A_late_reply_is_never_taken_for_another_requests(int lateMilliseconds, bool unitStalls)
    {
        Bus.Bank.SetRegister(0, 100);
        Bus.Bank.SetRegister(10, 110);
        var count = 0;
        Bus.Script = call =>
        {
            // A stalled unit answers its backlog in order. A slow radio link delays a run of replies alike.
            if (++count % 9 < 6 || (unitStalls && count % 9 > 6))
            {
                call.Answer();
            }
            else if (unitStalls)
            {
                Thread.Sleep(lateMilliseconds);
                call.Answer();
            }
            else
            {
                ScriptedBus.InBackground(() =>
                {
                    Thread.Sleep(lateMilliseconds);

                    // If this thread overslept a request, the link has lost the reply rather than delayed it further.
                    call.Send((Bus.Calls.Last().At - call.At).TotalMilliseconds < lateMilliseconds ? call.Reply() : []);
                });
            }
        };

        var rig = StartRegisters([0, 10], "timeout: 100ms");

        rig.AwaitReadings("r0", 8);
        Assert.All(rig.History("r0"), reading => Assert.Equal(100, reading.Value));
        Assert.All(rig.History("r10"), reading => Assert.Equal(110, reading.Value));
    }

    [NeedsFact("socat")]
    public void With_one_of_five_units_silent_the_others_are_read_between_its_retries_which_back_off()
    {
        int[] units = [1, 2, 3, 4, 5];
        var rig = Start(
            string.Concat(units.Select(n => Device($"u{n}", n, n == 3 ? "timeout: 200ms" : "timeout: 5s"))),
            "signals:\n" + string.Concat(units.Select(n => $"  s{n}: {{device: u{n}, holding-register: 0}}\n")));
        Array.ForEach(units, n => rig.Reads($"s{n}", 0));
        Bus.Script = call => call.Send(call.Request.Unit == 3 ? [] : call.Reply());
        rig.Complains("u3", "no answer from unit 3");
        Bus.Calls.Clear();

        Eventually.True(() => Bus.Calls.Count(call => call.Request.Unit == 3) >= 6, "six retries");

        var retries = Bus.Calls.Where(call => call.Request.Unit == 3).Select(call => call.At).ToList();
        Assert.All(retries.Zip(retries.Skip(1)), pair =>
            Assert.Equal([1, 2, 4, 5], Bus.Calls.Where(call => call.At > pair.First && call.At < pair.Second).Select(call => (int)call.Request.Unit).Distinct().Order()));

        // A loaded machine may note a retry late. The call before it was answered, so that one was noted before the retry was sent.
        var beforeFifth = Bus.Calls.Last(call => call.At < retries[4]).At;
        Assert.True(retries[5] - beforeFifth >= TimeSpan.FromMilliseconds(800));
        rig.Shows("s3", SignalFault.TooOld);
        Bus.Script = call => call.Answer();
        rig.Reads("s3", 0);
    }

    [NeedsFact("socat")]
    public void Polling_goes_on_after_each_of_several_unpluggings()
    {
        var rig = StartRegisters([0]);
        for (ushort round = 1; round <= 3; round++)
        {
            Bus.Unplug();
            rig.Complains("plc", Transport is Transport.Rtu or Transport.Ascii ? "does not exist; plug the adapter in" : "refuses the connection");
            Bus.Bank.SetRegister(0, round);
            Bus.PlugIn();
            rig.Reads("r0", round);
        }
    }

    [NeedsFact("socat")]
    public void A_delicate_device_gets_its_pause_and_one_register_a_read()
    {
        StartRegisters([0, 1, 2], "pause: 40ms, block-size: 1, timeout: 2s").AwaitReadings("r2", 3);

        var calls = Bus.Calls.ToList();
        Assert.All(calls, call => Assert.Equal(1, call.Request.Value));
        Assert.All(calls.Zip(calls.Skip(1)), pair => Assert.True(pair.Second.At - pair.First.At >= TimeSpan.FromMilliseconds(40)));
    }

    [NeedsFact("socat")]
    public void A_nan_and_an_inhibited_detector_are_bad()
    {
        Bus.Bank.SetFloat(0, float.NaN);
        Bus.Bank.SetRegister(2, 2000);

        var rig = Start(Device("plc"), """
            signals:
              PT: {device: plc, holding-register: 0, type: float32}
              GD: {device: plc, holding-register: 2, scale: 0.001, loop: {from: 0, to: 100, bands: [{from: 1.8, to: 2.2, means: inhibit}]}}
            """);

        rig.Shows("PT", SignalFault.NotANumber);
        rig.Shows("GD", SignalFault.Inhibited);
    }
}

public sealed class TcpReadingTests() : ReadingContract(Transport.Tcp);

public sealed class RtuOverTcpReadingTests() : ReadingContract(Transport.RtuOverTcp);

public sealed class RtuReadingTests() : ReadingContract(Transport.Rtu);

public sealed class AsciiReadingTests() : ReadingContract(Transport.Ascii);
