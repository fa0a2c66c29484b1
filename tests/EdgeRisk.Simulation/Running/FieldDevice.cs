using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.Signals;
using EdgeRisk.Simulation.Plants;

namespace EdgeRisk.Simulation.Running;

/// <summary>A device and its poller, which asks for one block of signals in each step.</summary>
internal sealed class FieldDevice(PlantDevice device, (int Block, Instrument Instrument)[] signals)
{
    private int _nextBlock;
    private long _roundDueAt;
    private bool _failing;

    public long SilentUntil { get; set; }

    /// <summary>A block that gets no answer while the others do.</summary>
    public int? DeadBlock { get; set; }

    /// <summary>Its last answer, or the start of the service.</summary>
    public long HeardAt { get; private set; }

    /// <summary>When it was last seen to be silent for its stale time, or was still to be heard after a start.</summary>
    public long AwayAt { get; private set; }

    public int Silences { get; private set; }

    public bool IsLost(long now) => now - HeardAt >= device.Stale;

    public void StartPolling(long now)
    {
        (HeardAt, AwayAt, _nextBlock, _roundDueAt) = (now, now, 0, now);
        Array.ForEach(signals, signal => signal.Instrument.Forget());
    }

    /// <param name="leap">So much time has passed that every block is due.</param>
    /// <param name="spoilsOnSilence">The fault of taking one busy reply for bad readings.</param>
    public void Poll(DeviceFeed feed, long now, TimeSpan monotonic, bool leap, bool spoilsOnSilence)
    {
        for (var requests = leap ? device.Blocks : 1; requests > 0 && (_nextBlock > 0 || now >= _roundDueAt || leap); requests--)
        {
            _roundDueAt = _nextBlock == 0 ? now + device.Poll : _roundDueAt;
            if (now < SilentUntil || _nextBlock == DeadBlock)
            {
                Miss(feed, now, monotonic, spoilsOnSilence);
            }
            else
            {
                Answer(feed, now, monotonic);
            }

            feed.Publish();
            _nextBlock = (_nextBlock + 1) % device.Blocks;
        }

        if (IsLost(now))
        {
            AwayAt = now;
            Array.ForEach(signals, signal => signal.Instrument.WasCutOff = true);
        }
    }

    private void Answer(DeviceFeed feed, long now, TimeSpan monotonic)
    {
        for (var place = 0; place < signals.Length; place++)
        {
            if (signals[place].Block == _nextBlock)
            {
                feed.Set(place, signals[place].Instrument.Read(now), monotonic);
            }
        }

        feed.Answered(monotonic);
        (HeardAt, _failing) = (now, false);
    }

    private void Miss(DeviceFeed feed, long now, TimeSpan monotonic, bool spoils)
    {
        for (var place = 0; place < signals.Length; place++)
        {
            var (block, instrument) = signals[place];
            instrument.SilencesSinceRead += _failing ? 0 : 1;
            instrument.WasCutOff |= block == DeadBlock;
            if (spoils && now < SilentUntil)
            {
                feed.Set(place, Reading.Missing(SignalFault.DeviceException), monotonic);
            }
        }

        Silences += _failing ? 0 : 1;
        _failing = true;
        feed.Failed("no answer");
    }
}
