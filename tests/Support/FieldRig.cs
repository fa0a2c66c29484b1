using EdgeRisk.Field;
using EdgeRisk.Field.Board;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Scan.Signals;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Tests.Support;

/// <summary>Runs a site's pollers and stands in for the scan, keeping every reading that reaches it.</summary>
internal sealed class FieldRig : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, List<(TimeSpan At, Reading Reading)>> _history = [];
    private FieldWiring _wiring = FieldWiring.Empty;
    private DeviceFeed[] _feeds = [];

    public FieldRig(string yaml, IBoard? board = null) =>
        Runtime = FieldRuntime.Start(Wire(yaml), _feeds, TimeProvider.System, Take, board);

    public FieldRuntime Runtime { get; private set; }

    public void Reload(string yaml) => Runtime = Runtime.Reload(Wire(yaml), _feeds, Take);

    public Reading[] History(string signal)
    {
        lock (_lock)
        {
            return [.. _history[signal].Select(entry => entry.Reading)];
        }
    }

    /// <summary>The last reading, or a stale one when it is older than its device allows.</summary>
    public Reading Now(string signal)
    {
        lock (_lock)
        {
            var stale = _wiring.Devices.Single(device => _wiring.SignalsOf(device).Any(own => own.Id == signal)).Stale;
            return _history[signal] is not [.., var (at, reading)] ? Reading.Missing(SignalFault.NeverRead)
                : TimeProvider.System.Monotonic() - at > stale ? Reading.Missing(SignalFault.TooOld)
                : reading;
        }
    }

    public string? Problem(string device) => Last(device).Problem;

    public TimeSpan? AnsweredAt(string device) => Last(device).AnsweredAt;

    public void Reads(string signal, double value) => Eventually.Passes(() => Assert.Equal(value, Now(signal).Value));

    public void Shows(string signal, SignalFault fault) => Eventually.Passes(() => Assert.Equal(fault, Now(signal).Fault));

    public void Complains(string device, string words) => Eventually.Passes(() => Assert.Contains(words, Problem(device)));

    public void AwaitReadings(string signal, int more)
    {
        var wanted = History(signal).Length + more;
        Eventually.True(() => History(signal).Length >= wanted, $"{more} more readings of {signal}");
    }

    public void Dispose() => Runtime.Dispose();

    private (string? Problem, TimeSpan? AnsweredAt) Last(string device)
    {
        lock (_lock)
        {
            var taken = _feeds[_wiring.Devices.ToList().FindIndex(one => one.Id == device)].Taken;
            return (taken.Problem, taken.AnsweredAt);
        }
    }

    private FieldWiring Wire(string yaml)
    {
        lock (_lock)
        {
            var wiring = WiringText.Read(yaml);
            (_wiring, _feeds) = (wiring, DeviceFeeds.After(_wiring, _feeds, wiring));
            foreach (var signal in _wiring.Signals)
            {
                _history[signal.Id] = [];
            }

            return _wiring;
        }
    }

    private void Take()
    {
        lock (_lock)
        {
            foreach (var (device, feed) in _wiring.Devices.Zip(_feeds).Where(pair => pair.Second.TryTake()))
            {
                foreach (var (signal, at, reading) in _wiring.SignalsOf(device).Zip(feed.Taken.ReadAt, feed.Taken.Readings))
                {
                    if (at != _history[signal.Id].LastOrDefault().At)
                    {
                        _history[signal.Id].Add((at, reading));
                    }
                }
            }
        }
    }
}
