using System.CommandLine;

namespace EdgeRisk.Benchmarks.Journal;

internal static class JournalBenchmarks
{
    public static Command[] All => [];
}
