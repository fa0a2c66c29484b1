using EdgeRisk.Field;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Scan.Signals;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

public sealed class ConnectionTests
{
    [Fact]
    public void A_device_that_hangs_up_after_every_reply_is_no_fault()
    {
        using var bus = new ScriptedBus(Transport.Tcp);
        bus.Script = call =>
        {
            call.Answer();
            call.Socket.Dispose();
        };
        using var rig = Poll(bus, "10s");

        Eventually.True(() => rig.Problem("plc") is not null || rig.History("s").Length >= 20, "20 readings");

        Assert.Null(rig.Problem("plc"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_relay_module_that_takes_no_reads_is_written_and_counts_as_there(bool hangsUp)
    {
        using var bus = new ScriptedBus(Transport.Tcp);
        bus.Script = call =>
        {
            call.Send(call.Request.IsWrite ? call.Reply() : []);
            if (hangsUp && call.Request.IsRead)
            {
                call.Socket.Dispose();
            }
        };
        using var rig = new FieldRig($"devices:\n  relays: {{{bus.Link}, timeout: 100ms}}\noutputs:\n  horn: {{device: relays, coil: 0}}");

        rig.Runtime.Drive(Annunciators.None);

        Eventually.True(() => rig.AnsweredAt("relays") is not null && rig.Runtime.OutputFault is null, "the write is confirmed");
        Assert.True(bus.Bank.Coil(0));
    }

    [Fact]
    public void A_connection_that_has_gone_mute_is_replaced()
    {
        using var bus = new ScriptedBus(Transport.Tcp);
        bus.Script = call => call.Send(call.Socket == bus.Calls.First().Socket ? [] : call.Reply());

        using var rig = Poll(bus, "100ms");

        rig.Reads("s", 0);
    }

    [Fact]
    public void A_lost_device_keeps_one_unchanging_message()
    {
        using var bus = new ScriptedBus(Transport.Tcp) { Script = _ => { } };
        using var rig = Poll(bus, "100ms");
        HashSet<string?> messages = [];

        Eventually.Passes(() =>
        {
            messages.Add(rig.Problem("plc"));
            Assert.True(bus.Calls.Count > 4);
        });

        Assert.Single(messages, message => message?.Contains("no answer") == true);
    }

    [NeedsFact("socat")]
    public void A_second_master_is_kept_off_a_serial_port()
    {
        using var bus = new ScriptedBus(Transport.Rtu);
        using var first = Poll(bus, "1s");
        first.Reads("s", 0);

        using var second = Poll(bus, "1s");

        second.Complains("plc", "in use by the service or another program");
    }

    [NeedsTheory("socat")]
    [InlineData(Transport.Tcp)]
    [InlineData(Transport.Rtu)]
    [InlineData(Transport.Ascii)]
    public void Steady_polling_allocates_nothing(Transport transport)
    {
        using var bus = new ScriptedBus(transport);
        var wiring = WiringText.Read(Site(bus, "4s", ""));
        var allocated = new long[100];
        var reads = 0;
        using var runtime = FieldRuntime.Start(wiring, [new DeviceFeed(1)], TimeProvider.System, () =>
            allocated[Math.Min(Interlocked.Increment(ref reads), allocated.Length - 1)] = GC.GetAllocatedBytesForCurrentThread());

        Eventually.True(() => Volatile.Read(ref reads) > allocated.Length, "100 reads");

        Assert.Equal(allocated[50], allocated[90]);
    }

    [Fact]
    public void A_file_that_is_no_serial_port_is_named_and_left_unchanged()
    {
        using var folder = new TempFolder();
        var path = folder.Write("notes", "text");

        using var rig = new FieldRig($"devices:\n  plc: {{modbus-rtu: {path}}}");

        rig.Complains("plc", $"cannot set {path} to 19200 baud");
        rig.Dispose();
        Assert.Equal("text", File.ReadAllText(path));
    }

    [Fact]
    public void Stopping_does_not_wait_for_a_reads_timeout()
    {
        using var bus = new ScriptedBus(Transport.Tcp);
        bus.Bank.SetCoil(0, true);
        bus.Script = call => call.Send(call.Request.IsWrite ? call.Reply() : []);
        var rig = Poll(bus, "1m", "outputs: {horn: {device: plc, coil: 0}}");
        Eventually.True(() => !bus.Calls.IsEmpty, "a read is open");

        rig.Dispose();

        Assert.False(bus.Bank.Coil(0));
    }

    private static FieldRig Poll(ScriptedBus bus, string timeout, string more = "") => new(Site(bus, timeout, more));

    private static string Site(ScriptedBus bus, string timeout, string more) => $$$"""
        devices: {plc: {{{{bus.Link}}}, poll: 10ms, timeout: {{{timeout}}}}}
        signals: {s: {device: plc, holding-register: 0, type: float32}}
        {{{more}}}
        """;
}
