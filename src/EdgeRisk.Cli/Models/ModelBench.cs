using System.Diagnostics;
using EdgeRisk.Core.OpenPsa;

namespace EdgeRisk.Cli.Models;

internal static class ModelBench
{
    public static readonly TimeSpan Duration = TimeSpan.FromMilliseconds(600);

    public static BenchResult Measure(IReadOnlyList<string> files)
    {
        var clock = Stopwatch.StartNew();
        var tape = CompiledModel.Of(ModelEvaluation.Read(files, null)).Tape;
        var compile = clock.Elapsed;
        var values = tape.NewValues();
        var timing = Timing.Of(() => tape.Evaluate(values), Duration);
        return new BenchResult(compile.TotalMilliseconds, timing.Nanoseconds, timing.AllocatedBytes, tape.Length);
    }
}
