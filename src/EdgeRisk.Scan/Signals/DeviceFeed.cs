using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.Handoff;

namespace EdgeRisk.Scan.Signals;

/// <summary>
/// One device's readings on their way from its poller to the scan. Signals are numbered in the order in which the
/// site lists this device's signals. The scan judges their age, so a poller that hangs cannot keep them fresh.
/// </summary>
internal sealed class DeviceFeed(int signals)
{
    private readonly DeviceReadings _pending = new(signals);
    private readonly TripleBuffer<DeviceReadings> _published = new(() => new DeviceReadings(signals));
    private volatile int _takenNumber;

    /// <summary>For the scan: the readings as of its last <see cref="TryTake"/>.</summary>
    public DeviceReadings Taken => _published.Front;

    /// <summary>For the poller: the scan has taken the last publication.</summary>
    public bool IsTaken => _takenNumber == _pending.Number;

    /// <summary>For the poller: a signal was read at <paramref name="now"/>, on the monotonic clock.</summary>
    public void Set(int signal, Reading reading, TimeSpan now)
    {
        _pending.Readings[signal] = reading;
        _pending.ReadAt[signal] = now;
    }

    /// <summary>For the poller: the device answered, even if only with an exception.</summary>
    public void Answered(TimeSpan now)
    {
        _pending.AnsweredAt = now;
        _pending.Problem = null;
    }

    /// <summary>For the poller: why the device did not answer, in words that help to mend it.</summary>
    public void Failed(string problem) => _pending.Problem = problem;

    /// <summary>For the poller: everything set since the last call reaches the scan together.</summary>
    public void Publish()
    {
        _pending.Number++;
        _pending.CopyTo(_published.Back);
        _published.Publish();
    }

    public bool TryTake()
    {
        var took = _published.TryTake();
        _takenNumber = Taken.Number;
        return took;
    }
}
