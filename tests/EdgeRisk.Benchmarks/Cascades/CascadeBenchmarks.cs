using System.CommandLine;

namespace EdgeRisk.Benchmarks.Cascades;

internal static class CascadeBenchmarks
{
    public static Command[] All => [];
}
