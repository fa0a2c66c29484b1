namespace EdgeRisk.Scan.Time;

/// <summary>One instant on both clocks: timers use the monotonic one, people read the other.</summary>
internal readonly record struct Moment(TimeSpan Monotonic, DateTimeOffset Wall)
{
    public bool WallIsSet => IsSet(Wall);

    /// <summary>A Pi without a battery starts long before this, until it reaches a time server.</summary>
    public static bool IsSet(DateTimeOffset wall) => wall.Year >= 2020;

    public static Moment Now(TimeProvider time) => new(time.Monotonic(), time.GetUtcNow());

    public static Moment operator +(Moment moment, TimeSpan later) => new(moment.Monotonic + later, moment.Wall + later);

    /// <summary>What the wall clock, as it runs now, reads at a monotonic time. In whole milliseconds, since the two clocks are not read together.</summary>
    public DateTimeOffset WallAt(TimeSpan monotonic) =>
        DateTimeOffset.FromUnixTimeMilliseconds((Wall + (monotonic - Monotonic)).ToUnixTimeMilliseconds());
}
