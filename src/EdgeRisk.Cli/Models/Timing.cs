using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EdgeRisk.Cli.Models;

/// <summary>What one call of some repeated work costs.</summary>
/// <param name="Nanoseconds">The median over rounds of about a millisecond, which leaves out the rounds that other programs interrupted.</param>
/// <param name="AllocatedBytes">Per call, rounded up, so that any allocation shows.</param>
internal readonly record struct Timing(double Nanoseconds, long AllocatedBytes)
{
    private const int FewestRounds = 5;
    private const int MostRounds = 2000;
    private const double RoundNanoseconds = 1e6;

    /// <summary>Warms the work up for a third of <paramref name="duration"/>, then repeats it for all of it.</summary>
    public static Timing Of(Action work, TimeSpan duration)
    {
        var calls = 1;
        var clock = Stopwatch.StartNew();
        do
        {
            calls *= Round(work, calls) < RoundNanoseconds / 2 ? 2 : 1;
        }
        while (clock.Elapsed < duration / 3);

        var rounds = new List<double>(MostRounds);
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        for (clock.Restart(); rounds.Count < FewestRounds || (rounds.Count < MostRounds && clock.Elapsed < duration);)
        {
            rounds.Add(Round(work, calls) / calls);
        }

        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        rounds.Sort();
        return new Timing(rounds[rounds.Count / 2], (long)Math.Ceiling(allocated / ((double)calls * rounds.Count)));
    }

    public static string Words(double nanoseconds) => nanoseconds switch
    {
        < 1e3 => $"{nanoseconds:0} ns",
        < 1e6 => $"{nanoseconds / 1e3:0.0} us",
        < 1e9 => $"{nanoseconds / 1e6:0.0} ms",
        _ => $"{nanoseconds / 1e9:0.00} s",
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Round(Action work, int calls)
    {
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < calls; i++)
        {
            work();
        }

        return (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency;
    }
}
