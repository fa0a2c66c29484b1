using EdgeRisk.Compiler;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Scan.Signals;

namespace EdgeRisk.Analysis.Replay;

/// <summary>
/// Stands in for the pollers. A signal is read again and again as its latest sample, until that is too old to stand for
/// it. Then it is no longer read, and the scan finds it stale as it would on the plant. Times count from the recording's start.
/// </summary>
internal sealed class Playback
{
    private readonly IReadOnlyList<DeviceFeed> _feeds;
    private readonly IReadOnlyList<Device> _devices;
    private readonly Cursor[][] _cursorsOfDevice;

    public Playback(RiskProgram program, Recording recording, IReadOnlyList<DeviceFeed> feeds)
    {
        (_feeds, _devices) = (feeds, program.Site.Wiring.Devices);
        _cursorsOfDevice =
        [
            .. program.Signals.OfDevice.Zip(program.Site.Wiring.Devices, (signals, device) =>
                signals.Select(signal => new Cursor(recording.Tracks[signal], recording.From.UtcTicks, device.Stale)).ToArray()),
        ];
    }

    /// <summary>When the next sample comes or the next signal goes stale. It may be now, if samples share a time.</summary>
    public TimeSpan Next { get; private set; }

    /// <summary>Polls every device. True when a signal read differently from last time.</summary>
    /// <param name="now">No later than <see cref="Next"/>.</param>
    public bool Poll(TimeSpan now)
    {
        var (changed, next) = (false, TimeSpan.MaxValue);
        for (var device = 0; device < _feeds.Count; device++)
        {
            var (feed, cursors, answered) = (_feeds[device], _cursorsOfDevice[device], TimeSpan.MinValue);

            // An export says nothing of a device that has only outputs.
            answered = cursors.Length == 0 ? now : answered;
            for (var place = 0; place < cursors.Length; place++)
            {
                var cursor = cursors[place];
                changed |= cursor.MoveTo(now);
                next = Min(next, cursor.NextAfter(now));
                if (cursor.HeldUntil is { } until)
                {
                    var readAt = Min(now, until);
                    feed.Set(place, cursor.Reading, readAt);
                    answered = readAt > answered ? readAt : answered;
                }
            }

            if (answered > TimeSpan.MinValue)
            {
                feed.Answered(answered);
            }

            if (answered <= now - _devices[device].Stale)
            {
                feed.Failed("the export has no samples of it");
            }

            feed.Publish();
        }

        Next = next;
        return changed;
    }

    private static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private sealed class Cursor(Track track, long start, TimeSpan stale)
    {
        private int _next;
        private TimeSpan _nextAt = TimeOf(track, 0, start);

        public Reading Reading { get; private set; } = Reading.Missing(SignalFault.NeverRead);

        /// <summary>Null before its first sample.</summary>
        public TimeSpan? HeldUntil { get; private set; }

        // One sample at a time: of several with one time stamp, each gets its scan.
        public bool MoveTo(TimeSpan now)
        {
            if (_nextAt > now)
            {
                return false;
            }

            var was = Reading.Value;
            (Reading, HeldUntil) = (track.Samples[_next].Reading, _nextAt + track.HeldFor);
            _nextAt = TimeOf(track, ++_next, start);
            return !Reading.Value.Equals(was);
        }

        public TimeSpan NextAfter(TimeSpan now) => (HeldUntil ?? TimeSpan.Zero) + stale is var expiry && expiry > now ? Min(expiry, _nextAt) : _nextAt;

        private static TimeSpan TimeOf(Track track, int sample, long start) =>
            sample < track.Samples.Count ? TimeSpan.FromTicks(track.Samples[sample].Ticks - start) : TimeSpan.MaxValue;
    }
}
