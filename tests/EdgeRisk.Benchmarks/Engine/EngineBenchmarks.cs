using System.CommandLine;

namespace EdgeRisk.Benchmarks.Engine;

internal static class EngineBenchmarks
{
    public static Command[] All => [];
}
