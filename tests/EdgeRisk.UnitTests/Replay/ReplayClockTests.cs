using EdgeRisk.Analysis.Log;
using EdgeRisk.Analysis.Replay;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Scan.State;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Replay;

public class ReplayClockTests
{
    private const int Seconds = 150;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Held = TimeSpan.FromSeconds(12);

    // One of every timer, each of its own length.
    private static readonly string Site = $$"""
        edgerisk: 1
        {{GeneratedSite.Matrix}}
        hold: 3.3s
        devices:
          d0: {modbus-tcp: "127.0.0.1:5020", stale: 2.2s}
          d1: {modbus-tcp: "127.0.0.1:5021", stale: 1.4s}
          d2: {modbus-tcp: "127.0.0.1:5022", stale: 2s}
          d3: {modbus-tcp: "127.0.0.1:5023", stale: 2s}
        signals:
          x: {device: d0, holding-register: 0, type: uint16, frozen: 15.5s}
          y: {device: d1, holding-register: 0, type: uint16, heartbeat: {signal: beat, within: 9.1s} }
          beat: {device: d2, holding-register: 0, type: uint16}
          gas: {device: d3, holding-register: 0, type: uint16}
        detectors:
          g: {signals: [gas], level: 9, vote: 1, release: t}
        barriers:
          a: {lc: 1, rules: [{when: x > 5, for: 4.7s, deadband: 1, lc: 0}]}
          b: {lc: 1, rules: [{when: y > 5, for: 1.6s, lc: 0}]}
        bowties:
          t:
            causes: {frequency: 2.0e-5, barriers: [a, b]}
            consequences: {scenario: fire, class: C4}
        """;

    [Fact]
    public void A_replay_logs_what_a_scan_on_a_steady_tick_logs()
    {
        var kinds = new HashSet<string>();
        for (var seed = 0; seed < 40; seed++)
        {
            var (plant, random) = (new BenchPlant(Site), new Random(seed));
            var start = plant.Now.Wall;
            var recording = new Recording(start, start.AddSeconds(Seconds), [.. Enumerable.Range(0, 4).Select(_ => RandomTrack(random, start))]);

            var replayed = new Replayer(plant.Scanner.State.Program, recording, [.. LogKind.All]).Run(_ => { });
            var red = RunOnATick(plant, recording);

            // Gas is held from the last scan that saw it, which on a tick may be a tick early.
            var (expected, actual) = (Sorted(plant.Entries), Sorted(replayed.Transitions));
            Assert.Equal(expected.Select(entry => (entry.Kind, entry.Subject, entry.To)), actual.Select(entry => (entry.Kind, entry.Subject, entry.To)));
            Assert.All(expected.Zip(actual), pair => Assert.InRange(pair.Second.Time - pair.First.Time, TimeSpan.Zero, Tick));
            Assert.Equal(red.TotalSeconds, replayed.Summary.RedSeconds, replayed.Summary.TimesRed * Tick.TotalSeconds);
            kinds.UnionWith(actual.Select(entry => entry.Kind));
        }

        Assert.Superset(new HashSet<string> { LogKind.Zone, LogKind.Barrier, LogKind.Gas, LogKind.Device, LogKind.Alarm }, kinds);
    }

    [Fact]
    public void A_proof_test_falls_due_between_samples()
    {
        var program = BenchPlant.Compile(SmallSite.With(barrier: "proof-test: {every: 10d, last: 2026-01-01T00:00Z, overdue-lc: 0}"));
        var start = DateTimeOffset.Parse("2026-01-05T00:00Z");
        var steady = new Track([new Sample(start.UtcTicks, Reading.Of(0))], Track.ForEver);

        var result = new Replayer(program, new Recording(start, start.AddDays(365), [steady, steady, steady]), [LogKind.Zone]).Run(_ => { });

        Assert.Equal(("red", start.AddDays(6)), result.Transitions.Select(entry => (entry.To, entry.Time)).Single());
    }

    private static List<LogEntry> Sorted(IEnumerable<LogEntry> entries) => [.. entries.OrderBy(entry => $"{entry.Kind} {entry.Subject}", StringComparer.Ordinal)];

    private static Track RandomTrack(Random random, DateTimeOffset start)
    {
        var samples = new List<Sample>();
        for (var second = 0; second <= Seconds; second += random.Next(8) == 0 ? random.Next(10, 25) : random.Next(1, 7))
        {
            var reading = random.Next(15) == 0 ? Reading.Missing(SignalFault.StatusInvalid) : samples.Count > 0 && random.Next(2) == 0 ? samples[^1].Reading : Reading.Of(random.Next(11));
            samples.Add(new Sample(start.AddSeconds(second).UtcTicks, reading));
        }

        return new Track(samples, Held);
    }

    private static TimeSpan RunOnATick(BenchPlant plant, Recording recording)
    {
        var red = TimeSpan.Zero;
        for (var now = recording.From; now <= recording.To; now += Tick)
        {
            plant.Silent.Clear();
            foreach (var (signal, track) in plant.Scanner.State.Program.Site.Wiring.Signals.Zip(recording.Tracks))
            {
                var latest = track.Samples.Last(sample => sample.Ticks <= now.UtcTicks);
                _ = latest.Reading.IsGood ? plant.Set(signal.Id, latest.Reading.Value) : plant.Spoil(signal.Id, latest.Reading.Fault);
                plant.Silent.UnionWith(now.UtcTicks - latest.Ticks > Held.Ticks ? [signal.Device] : []);
            }

            plant.Scan(now - plant.Now.Wall);
            if (plant.Scanner.State.AlarmOf(AlarmKind.GasConfirmed, 0).State == AlarmState.Latched)
            {
                plant.Alarms.Acknowledge(new AckRequest(["gas-confirmed/g"]));
                plant.Scan(TimeSpan.Zero);
            }

            red += plant.Scanner.State.Zone == Zone.Red && now < recording.To ? Tick : TimeSpan.Zero;
        }

        return red;
    }
}
