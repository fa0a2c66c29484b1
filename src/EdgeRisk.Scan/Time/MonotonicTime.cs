namespace EdgeRisk.Scan.Time;

internal static class MonotonicTime
{
    /// <summary>Time since an arbitrary start. Every timer uses it, because a Pi's wall clock jumps.</summary>
    public static TimeSpan Monotonic(this TimeProvider time) => time.GetElapsedTime(0);
}
