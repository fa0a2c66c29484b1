using System.Runtime.CompilerServices;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Scan.Alarms;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Signals;

/// <summary>Takes the pollers' readings into the scan, and judges their age and their devices. Owned by the scan thread.</summary>
internal sealed class SignalTable(ScanState state, IReadOnlyList<DeviceFeed> feeds, AlarmPanel alarms, EventRing events)
{
    private readonly Device[] _devices = [.. state.Program.Site.Wiring.Devices];
    private readonly int[][] _signalsOf = state.Program.Signals.OfDevice;
    private readonly Reading[] _arrived = [.. state.Readings];
    private readonly SignalChecks _checks = new(state.Program);

    // Until then, and with nothing new from the device, none of its readings can go stale.
    private readonly TimeSpan[] _nextExpiry = [.. feeds.Select(_ => TimeSpan.MinValue)];
    private readonly bool[] _unread = new bool[feeds.Count];

    // With neither signals nor outputs, a device is not missed.
    private readonly bool[] _unused = [.. state.Program.Site.Wiring.Devices.Select((device, number) =>
        state.Program.Signals.OfDevice[number].Length == 0 && state.Program.Site.Wiring.OutputsOf(device).Length == 0)];

    private TimeSpan? _started;

    public IReadOnlyList<DeviceFeed> Feeds => feeds;

    /// <summary>Every device has been read once, or has run out of time.</summary>
    public bool Settled { get; private set; }

    public void Refresh(TimeSpan now)
    {
        _started ??= now;
        var waiting = false;
        for (var device = 0; device < _devices.Length; device++)
        {
            if (feeds[device].TryTake() || now >= _nextExpiry[device])
            {
                Take(device, now);
            }

            waiting |= Judge(device, now, _started.Value) == DeviceState.Starting;
        }

        Settled |= !waiting;
        _arrived.AsSpan().CopyTo(state.Readings);
        _checks.Apply(state.Readings, now);
    }

    /// <summary>For a reload: what is still wired the same keeps its readings and timers. No poller may be running on new feeds yet.</summary>
    public void TakeOver(SignalTable old, FieldWiring oldWiring)
    {
        _checks.TakeOver(old._checks);
        if (ReferenceEquals(feeds, old.Feeds))
        {
            _started = old._started;
            return;
        }

        var wiring = state.Program.Site.Wiring;
        for (var device = 0; device < _devices.Length; device++)
        {
            var was = Array.IndexOf(old._devices, _devices[device]);
            if (was >= 0)
            {
                var places = old._signalsOf[was].Index().ToDictionary(signal => oldWiring.Signals[signal.Item], signal => signal.Index);
                Seed(feeds[device], old.Feeds[was].Taken, [.. _signalsOf[device].Select(signal => places.GetValueOrDefault(wiring.Signals[signal], -1))], old.IsLost(was));
            }
        }
    }

    public void Announce()
    {
        for (var device = 0; device < _devices.Length; device++)
        {
            events.Push(ScanEventKind.Device, device, state.DeviceProblems[device], (byte)state.Devices[device]);
        }
    }

    private static void Seed(DeviceFeed feed, DeviceReadings old, int[] oldPlaces, bool lost)
    {
        foreach (var (place, oldPlace) in oldPlaces.Index())
        {
            // A device that was dead already must not send the site back to "starting", not even for a new signal.
            if (lost)
            {
                feed.Set(place, Reading.Missing(SignalFault.TooOld), default);
            }
            else if (oldPlace >= 0)
            {
                feed.Set(place, old.Readings[oldPlace], old.ReadAt[oldPlace]);
            }
        }

        if (old.AnsweredAt is { } answered)
        {
            feed.Answered(answered);
        }

        feed.Publish();
    }

    private bool IsLost(int device) => state.Devices[device] == DeviceState.Lost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int device, TimeSpan now)
    {
        var (signals, stale, taken) = (_signalsOf[device], _devices[device].Stale.Ticks, feeds[device].Taken);
        var (readings, readAt, arrived) = (taken.Readings, taken.ReadAt, _arrived);
        var (oldestFresh, unread) = (now.Ticks, false);
        for (var i = 0; i < signals.Length; i++)
        {
            var reading = readings[i];
            if (reading.Fault == SignalFault.NeverRead)
            {
                unread = true;
            }
            else if (now.Ticks - readAt[i].Ticks >= stale)
            {
                reading = Reading.Missing(SignalFault.TooOld);
            }
            else if (readAt[i].Ticks < oldestFresh)
            {
                oldestFresh = readAt[i].Ticks;
            }

            arrived[signals[i]] = reading;
        }

        _nextExpiry[device] = TimeSpan.FromTicks(oldestFresh + stale);
        _unread[device] = unread;
    }

    private DeviceState Judge(int device, TimeSpan now, TimeSpan started)
    {
        var (taken, stale) = (feeds[device].Taken, _devices[device].Stale);
        var unheard = _unread[device] || (_signalsOf[device].Length == 0 && !_unused[device] && taken.AnsweredAt is null);
        var judged = unheard && now - started < stale ? DeviceState.Starting
            : _unused[device] || now - taken.AnsweredAt < stale ? DeviceState.Ok
            : DeviceState.Lost;
        state.DeviceProblems[device] = taken.Problem;
        if (judged != state.Devices[device])
        {
            state.Devices[device] = judged;
            events.Push(ScanEventKind.Device, device, taken.Problem, (byte)judged);
        }

        if (judged != DeviceState.Starting)
        {
            alarms.Set(AlarmKind.DeviceLost, device, judged == DeviceState.Lost);
        }

        return judged;
    }
}
