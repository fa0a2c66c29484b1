using System.Diagnostics;

namespace EdgeRisk.Tests.Support;

/// <summary>Waits for something that must happen. The limit only ends a broken run; it measures nothing.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static void True(Func<bool> condition, string what) => Passes(() => Assert.True(condition(), $"Never happened: {what}"));

    /// <summary>Repeats assertions until they pass, and throws their last failure if they never do.</summary>
    public static void Passes(Action assertions)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                assertions();
                return;
            }
            catch (Xunit.Sdk.XunitException) when (waited.Elapsed < Patience)
            {
                // A long wait asks less often, and leaves the processor to the tests beside it.
                Thread.Sleep(Math.Clamp((int)waited.ElapsedMilliseconds / 10, 25, 250));
            }
        }
    }
}
