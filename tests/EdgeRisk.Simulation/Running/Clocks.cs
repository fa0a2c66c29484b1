using EdgeRisk.Scan.Time;

namespace EdgeRisk.Simulation.Running;

/// <summary>The true time, and the controller's two clocks.</summary>
internal sealed class Clocks
{
    private static readonly DateTimeOffset Beginning = new(2026, 6, 1, 3, 0, 0, TimeSpan.Zero);

    private long _bootedAt = -20_000;

    /// <summary>Milliseconds since the history began.</summary>
    public long True { get; set; }

    /// <summary>How far the wall clock is ahead.</summary>
    public TimeSpan Error { get; set; }

    /// <summary>Someone has set the clock to a wrong time. A boot with an old time does not count.</summary>
    public bool WasMisset { get; set; }

    public Moment Now => new(TimeSpan.FromMilliseconds(True - _bootedAt), Beginning + TimeSpan.FromMilliseconds(True) + Error);

    public void Boot(int downFor, BootClock clock)
    {
        var saved = Now.Wall;
        True += downFor;
        _bootedAt = True - 20_000;
        Error += clock switch
        {
            BootClock.Battery => TimeSpan.Zero,
            BootClock.LastSaved => saved - Now.Wall,
            BootClock.Epoch => DateTimeOffset.UnixEpoch.AddDays(10) - Now.Wall,
        };
    }
}

internal enum BootClock
{
    Battery,
    LastSaved,
    Epoch,
}
