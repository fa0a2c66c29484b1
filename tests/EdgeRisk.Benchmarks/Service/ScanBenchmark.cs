using System.CommandLine;
using System.Diagnostics;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Compiler;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan;
using EdgeRisk.Scan.Time;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.Benchmarks.Service;

/// <summary>The time of one whole scan of a large site, from taking the readings to the alarms and their events.</summary>
internal static class ScanBenchmark
{
    private static readonly (string Name, double Impaired, bool Hold)[] Cases =
    [
        ("every reading new, 1% of barriers impaired at random", 0.01, true),
        ("every barrier changes state", -1, true),
        ("every barrier changes, and zones and alarms with them (no hold time)", -1, false),
    ];

    public static Command Create()
    {
        var command = new Command("scan", "Time a whole scan of 1,000 and of 10,000 bow-ties");
        command.SetAction(_ =>
        {
            var table = new Listing("Bow-ties", "Median us", "p99 us", "Events", "Bytes", "Inputs");
            foreach (var bowTies in new[] { 1000, 10_000 })
            {
                var program = SiteCompiler.Compile(SiteFile.Parse(GeneratedSite.Text(bowTies), "generated.yaml"));

                // A first pass lets the runtime finish optimising, as it has in a service that has run for some seconds.
                Array.ForEach(Cases, inputs => Measure(program, inputs.Impaired, inputs.Hold, 1_000_000 / bowTies));
                Array.ForEach(Cases, inputs => table.Row([$"{bowTies}", .. Measure(program, inputs.Impaired, inputs.Hold, 1_000_000 / bowTies), inputs.Name]));
            }

            table.Print();
        });
        return command;
    }

    /// <param name="impaired">The share of barriers that are down in a scan; negative to flip each of them every time.</param>
    private static Cell[] Measure(RiskProgram program, double impaired, bool hold, int scans)
    {
        var scanner = new Scanner(hold ? program : SiteCompiler.Compile(program.Site with { Hold = TimeSpan.Zero }));
        var (random, now, feed) = (new Random(1), new Moment(TimeSpan.Zero, DateTimeOffset.UtcNow), scanner.Feeds[0]);
        var down = Enumerable.Range(0, program.Signals.Count).Select(_ => random.Next(2) == 0).ToArray();
        var (times, events, bytes) = (new List<double>(scans), 0L, 0L);
        for (var scan = -scans; scan < scans; scan++)
        {
            now += TimeSpan.FromMilliseconds(100);
            for (var signal = 0; signal < down.Length; signal++)
            {
                down[signal] = impaired < 0 ? !down[signal] : random.NextDouble() < impaired;
                feed.Set(signal, Reading.Of((down[signal] ? 1 : 8) + random.NextDouble()), now.Monotonic);
            }

            feed.Answered(now.Monotonic);
            feed.Publish();
            var (allocated, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            scanner.Scan(now);
            var took = (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency;

            // The first half warms up.
            if (scan >= 0)
            {
                bytes += GC.GetAllocatedBytesForCurrentThread() - allocated;
                times.Add(took);
            }

            while (scanner.Events.TryRead(out _, out _))
            {
                events += scan >= 0 ? 1 : 0;
            }
        }

        return [$"{times.Percentile(50):0}", $"{times.Percentile(99):0}", $"{events / scans}", $"{bytes}"];
    }
}
