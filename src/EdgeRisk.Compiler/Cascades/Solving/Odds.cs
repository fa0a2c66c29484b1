using System.Runtime.CompilerServices;

namespace EdgeRisk.Compiler.Cascades.Solving;

internal static class Odds
{
    /// <summary>The probability of at least one of two independent events. Unlike 1 - (1 - a)(1 - b), it keeps the digits of small ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Either(double a, double b) => a + (b * (1 - a));
}
