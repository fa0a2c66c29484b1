using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Polling;

/// <summary>Reads and drives the devices of one bus. Only its <see cref="PollerThread"/> calls the methods.</summary>
internal abstract class Poller(IReadOnlyList<PolledDevice> devices) : IDisposable
{
    public IReadOnlyList<PolledDevice> Devices => devices;

    public Orders Orders { get; } = new();

    /// <summary>Has <see cref="Step"/> called at once. Any thread may call it.</summary>
    public Action Wake { get; set; } = () => { };

    /// <summary>Does the one most urgent thing, if any is due. Gives the time on the <see cref="Clock"/> at which to call again.</summary>
    public abstract TimeSpan Step();

    /// <summary>The last act before stopping.</summary>
    public abstract void SetAlarmState(Predicate<Output> which);

    public abstract void Dispose();
}
