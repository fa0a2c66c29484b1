using EdgeRisk.Analysis.Cascades;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan;
using EdgeRisk.Scan.Time;
using static EdgeRisk.UnitTests.Cascades.Plant;

namespace EdgeRisk.UnitTests.Cascades;

public sealed class CascadeScanTests
{
    private readonly Scanner _scanner = new(Compile("""
        hold: 0s
        devices: {plc: {modbus-tcp: "127.0.0.1:5020"}}
        signals:
          water: {device: plc, holding-register: 0, type: uint16}
          gas: {device: plc, holding-register: 1, type: uint16}
          shaking: {device: plc, coil: 0}
        detectors: {bund: {signals: [gas], level: 20, vote: 1, release: leak}}
        barriers: {deluge: {lc: 2, rules: [{when: water < 6, lc: 0}]}}
        bowties:
          leak:
            causes: {frequency: 1.0e-4}
            consequences: {chance: 0.2, then: {scenario: fire, class: C2}}
          burst:
            causes: {frequency: 1.0e-8}
            consequences: {scenario: bleve, class: C4}
        domino:
          raise-classes: false
          items:
            pump: {scenarios: [leak/fire], feeds: leak}
            tank: {feeds: burst}
            fan: {frequency: 1.0e-6, rules: [{when: shaking, times: 10}]}
          links:
            - {from: pump, to: tank, probability: 0.5, barriers: [deluge]}
            - {from: fan, to: pump, probability: 0.1}
        """));

    private Moment _now = new(TimeSpan.FromSeconds(1), new DateTimeOffset(2026, 3, 4, 12, 0, 0, TimeSpan.Zero));

    [Fact]
    public void A_scan_in_which_a_cascade_changes_the_zone_allocates_nothing()
    {
        Scan(water: 0);
        Scan(water: 10);
        var (before, reds) = (GC.GetAllocatedBytesForCurrentThread(), 0);
        for (var scan = 0; scan < 100; scan++)
        {
            Scan(water: scan % 2 * 10);
            reds += _scanner.State.Zone == Zone.Red ? 1 : 0;
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(50, reds);
    }

    [Fact]
    public void A_lost_signal_takes_the_barrier_as_failed_and_marks_what_lies_behind_it()
    {
        Scan(water: double.NaN);
        var status = StatusBuilder.Describe(_scanner.State);
        Near(2.01e-5 * 0.5, status.Domino[1].Total);
        Assert.Equal([false, true, false], status.Domino.Select(item => item.Assumed));
        Assert.Equal([false, true], status.Scenarios.Select(scenario => scenario.Assumed));
    }

    [Fact]
    public void A_rule_multiplies_the_frequency_of_an_item()
    {
        Scan(water: 10, shaking: true);
        Near(2e-5 + (1e-5 * 0.1), CascadeReport.Of(_scanner.State).Item("pump").Total);
    }

    [Fact]
    public void Confirmed_gas_gives_probabilities_beside_the_yearly_figures_and_never_among_them()
    {
        Scan(water: 10);
        Assert.Empty(CascadeReport.Of(_scanner.State).Item("tank").GivenRelease);

        Scan(water: 10, gas: 50);
        var status = StatusBuilder.Describe(_scanner.State);
        var given = Assert.Single(status.Domino[1].GivenRelease);
        Assert.Equal("leak", given.Bowtie);
        Near(0.2 * 0.5 * 0.01, given.Probability);
        Near(2.01e-5 * 0.5 * 0.01, status.Domino[1].Total);
        Near(0.2, status.Scenarios[0].Frequency);
        Near(1e-8 + (2.01e-5 * 0.5 * 0.01), status.Scenarios[1].Frequency);
    }

    [Fact]
    public void Before_the_first_readings_there_are_no_totals_and_no_credit()
    {
        _scanner.Scan(_now);
        var report = CascadeReport.Of(_scanner.State);
        Assert.All(report.Domino.Concat(StatusBuilder.Describe(_scanner.State).Domino).Where(item => item.Id == "tank"), item => Assert.Null(item.Total));
        Assert.Equal(0.5, report.Links[0].Probability);
    }

    private void Scan(double water, double gas = 0, bool shaking = false)
    {
        _now += TimeSpan.FromMilliseconds(100);
        var feed = _scanner.Feeds[0];
        feed.Set(0, Reading.Of(water), _now.Monotonic);
        feed.Set(1, Reading.Of(gas), _now.Monotonic);
        feed.Set(2, Reading.Of(shaking ? 1 : 0), _now.Monotonic);
        feed.Answered(_now.Monotonic);
        feed.Publish();
        _scanner.Scan(_now);
    }
}
