using EdgeRisk.Scan.Time;

namespace EdgeRisk.Field.Polling;

/// <summary>Real monotonic time, which paces the pollers: a wire does not wait for an injected clock.</summary>
internal static class Clock
{
    public static TimeSpan Now => TimeProvider.System.Monotonic();

    public static TimeSpan Later(TimeSpan one, TimeSpan other) => one > other ? one : other;

    public static TimeSpan Earlier(TimeSpan one, TimeSpan other) => one < other ? one : other;

    /// <summary>Rounded up, since a wait cut to 0 would spin.</summary>
    public static int Milliseconds(TimeSpan wait) => (int)Math.Clamp(Math.Ceiling(wait.TotalMilliseconds), 0, int.MaxValue);
}
