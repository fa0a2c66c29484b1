using EdgeRisk.Field;
using EdgeRisk.Field.Board;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

public sealed class GpioTests
{
    private const string Pins = "devices: {pins: {gpio: auto, poll: 2ms, stale: 500ms}}\n";
    private const string Horn = "outputs: {horn: {device: pins, line: 5}}\n";

    private readonly SimulatedBoard _board = new();

    [Fact]
    public void Inputs_are_pulled_and_inverted_and_a_wrong_line_spoils_only_itself()
    {
        using var rig = Start("signals: {plain: {device: pins, line: 0}, contact: {device: pins, line: 1, pull: up, invert: true}, wrong: {device: pins, line: 8}}");

        rig.Reads("plain", 0);
        rig.Reads("contact", 0);
        rig.Shows("wrong", SignalFault.HardwareFault);
        rig.Complains("pins", "no line 8, only 0 to 7");
        (_board.Lines[0].Forced, _board.Lines[1].Forced) = (() => true, () => false);
        rig.Reads("plain", 1);
        rig.Reads("contact", 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Under_either_libgpiod_pull_means_the_same_and_an_output_starts_without_a_dip(int version)
    {
        _board.LibgpiodVersion = version;
        _board.Lines[0].PulledUp = _board.Lines[1].PulledUp = true;

        using var rig = Start("signals: {kept: {device: pins, line: 0}, none: {device: pins, line: 1, pull: none}}\n" + Horn);

        rig.Reads("kept", 1);
        rig.Reads("none", 0);
        Quiet(rig);
        Assert.All(_board.Lines[5].Driven, level => Assert.True(level));
    }

    [Fact]
    public void A_level_counts_once_it_has_lasted_the_debounce_time()
    {
        var debouncer = new Debouncer(TimeSpan.FromMilliseconds(30));
        bool[] levels = [false, false, false, true, false, true, true, true];

        var settled = levels.Select((level, i) => debouncer.IsSettled(level, TimeSpan.FromMilliseconds(20 * i)));

        Assert.Equal([false, false, true, false, false, false, false, true], settled);
    }

    [Fact]
    public void A_contact_that_never_settles_does_not_keep_its_last_value()
    {
        using var rig = Start("signals: {s: {device: pins, line: 0, debounce: 20ms}}");
        rig.Reads("s", 0);
        var level = false;

        _board.Lines[0].Forced = () => level = !level;

        rig.Shows("s", SignalFault.HardwareFault);
        rig.Complains("pins", "never settles");
        Assert.DoesNotContain(rig.History("s"), reading => reading.Value == 1);
    }

    [Fact]
    public void A_chip_that_goes_away_is_a_fault_until_it_returns()
    {
        using var rig = Start("signals: {s: {device: pins, line: 0}}\n" + Horn);
        Quiet(rig);

        _board.IsUnplugged = true;
        rig.Shows("s", SignalFault.HardwareFault);
        Eventually.True(() => rig.Runtime.OutputFault is not null, "an output fault");

        _board.IsUnplugged = false;
        rig.Reads("s", 0);
        Eventually.True(() => rig.Runtime.OutputFault is null && _board.Lines[5].Driven.Last() == true, "the horn line is driven again");
    }

    [Fact]
    public void An_output_is_untouched_until_the_first_demand_held_through_a_reload_and_raised_at_the_end()
    {
        using var rig = Start("signals: {s: {device: pins, line: 0}}\n" + Horn);
        rig.AwaitReadings("s", 2);
        Assert.Null(_board.Lines[5].Mode);
        Quiet(rig);

        rig.Reload(Pins + "signals: {s: {device: pins, line: 0, pull: up}}\n" + Horn);
        rig.Reads("s", 1);
        Quiet(rig);
        Assert.All(_board.Lines[5].Driven, level => Assert.True(level));

        rig.Dispose();
        Assert.Equal([false, null], _board.Lines[5].Driven.TakeLast(2));
    }

    [Fact]
    public void A_line_that_does_not_follow_is_an_output_fault()
    {
        _board.Lines[5].Forced = () => false;
        using var rig = Start(Horn);

        rig.Runtime.Drive(Annunciators.None);

        Eventually.Passes(() => Assert.Contains("line 5 does not go high", rig.Runtime.OutputFault));
    }

    [Fact]
    public void The_alarm_state_can_be_set_after_a_kill_and_never_passes_through_healthy()
    {
        Assert.Empty(FieldRuntime.SetAlarmState(WiringText.Read(Pins + Horn), _board));

        Assert.Equal([false, null], _board.Lines[5].Driven);
    }

    [Fact]
    public void Driving_allocates_nothing()
    {
        using var rig = Start(Horn);
        Quiet(rig);
        var allocated = new long[3];

        for (var round = 0; round < allocated.Length; round++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var scan = 0; scan < 1000; scan++)
            {
                rig.Runtime.Drive(rig.Runtime.OutputFault is null ? (Annunciators)(scan & 15) : Annunciators.Fault);
            }

            allocated[round] = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated[^1]);
    }

    [Theory]
    [InlineData("9030000.pl061", 0)]
    [InlineData("pinctrl-bcm2711 raspberrypi-exp-gpio", 0)]
    [InlineData("gpio-brcmstb@107d508500 gpio-brcmstb@107d508520 gpio-brcmstb@107d517c00 gpio-brcmstb@107d517c20 pinctrl-rp1", 4)]
    public void The_headers_chip_is_found_whatever_its_number(string labels, int chip) =>
        Assert.Equal(chip, GpioChoice.HeaderChip([.. Enumerable.Range(0, labels.Split(' ').Length)], n => labels.Split(' ')[n]));

    [Fact]
    public void Among_unknown_chips_none_is_guessed() =>
        Assert.Contains("/dev/gpiochip0 (bank0), /dev/gpiochip2 (bank2)", Assert.Throws<LinkException>(() => GpioChoice.HeaderChip([0, 2], n => $"bank{n}")).Message);

    [Theory]
    [InlineData(null, "libgpiod.so.2", 1)]
    [InlineData(null, "libgpiod.so.3", 2)]
    [InlineData(1, "libgpiod.so.2 libgpiod.so.3", 1)]
    public void The_installed_libgpiod_is_used_unless_the_site_chooses(int? wanted, string installed, int version) =>
        Assert.Equal(version, GpioChoice.Libgpiod(wanted, installed.Contains));

    [Fact]
    public void A_missing_libgpiod_names_its_package() =>
        Assert.Contains("package libgpiod3", Assert.Throws<LinkException>(() => GpioChoice.Libgpiod(2, "libgpiod.so.2".Contains)).Message);

    private FieldRig Start(string yaml) => new(Pins + yaml, _board);

    private void Quiet(FieldRig rig)
    {
        var writes = _board.Lines[5].Driven.Count;
        rig.Runtime.Drive(Annunciators.None);
        Eventually.True(() => _board.Lines[5].Driven.Count > writes, "the horn line is driven");
    }
}
