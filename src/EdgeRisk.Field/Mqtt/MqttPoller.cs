using EdgeRisk.Field.Mqtt.Payloads;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Field.Mqtt;

/// <summary>
/// Hands one sender's values to the scan, each with the time at which it was last known to be true. The scan then judges
/// their age as it does a polled reading's, so a silent sender and a lost broker need no rule of their own.
/// </summary>
internal sealed class MqttPoller : Poller
{
    // A flood of messages must not become a flood of scans.
    private static readonly TimeSpan LeastGap = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan LongestWaitForScan = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestProbe = TimeSpan.FromSeconds(30);

    private readonly PolledDevice _device;
    private readonly MqttLink _link;
    private readonly Sender _sender;
    private readonly Subscription _subscription;
    private readonly TimeSpan _startedAt;
    private TimeSpan? _heardAt;
    private TimeSpan _publishedAt;
    private bool _hasNews;
    private bool _publishedSamples;
    private string? _lost;
    private string? _refused;

    public MqttPoller(PolledDevice device, MqttLink link)
        : base([device])
    {
        (_device, _link, _startedAt) = (device, link, device.Time.Monotonic());
        _sender = new Sender(link, [.. device.Signals.Select(signal => (MqttPoint)signal.Point)], Stale);
        _subscription = new Subscription(device.Device, link.Broker, _sender.Topics, device.Time, () => Wake());
    }

    private TimeSpan Stale => _device.Device.Stale;

    public override TimeSpan Step()
    {
        _subscription.Start();
        var took = _subscription.Events.TryRead(out var news);
        if (took)
        {
            Take(news!);
            _hasNews = true;
        }

        var publishAt = _publishedAt + (_hasNews ? LeastGap : _device.Device.Poll);
        if (Clock.Now >= publishAt && WouldOverwriteSamples())
        {
            publishAt = Clock.Now + LeastGap;
        }
        else if (Clock.Now >= publishAt)
        {
            _publishedSamples = _sender.Values.Any(held => !held.Unseen.IsEmpty);
            Publish(_device.Time.Monotonic());

            // The newest value follows the extremes.
            (_publishedAt, _hasNews) = (Clock.Now, _publishedSamples);
        }

        return took ? TimeSpan.Zero : publishAt;
    }

    public override void SetAlarmState(Predicate<Output> which)
    {
        // A sender has no outputs.
    }

    public override void Dispose() => _subscription.Dispose();

    private bool WouldOverwriteSamples() => _publishedSamples && _device.AwaitsScan && Clock.Now - _publishedAt < LongestWaitForScan;

    private void Take(BrokerEvent news)
    {
        _lost = null;
        switch (news)
        {
            case BrokerEvent.Message message:
                var wasOffline = _sender.Online == false;
                _sender.Take(message, _device.Time.GetUtcNow(), _device.Probe is { } probe ? probe.SawPayload : null);
                if (wasOffline && _sender.Online == true)
                {
                    _subscription.AskForRetained();
                }

                break;
            case BrokerEvent.CaughtUp caughtUp:
                _sender.CaughtUp(caughtUp.At);
                _heardAt = _sender.Topics.Length == 0 ? caughtUp.At : _heardAt;
                break;
            case BrokerEvent.Refused refused:
                _refused = $"{_link.Broker.Address} does not let this login read {refused.Topic}; check the broker's access list";
                break;
            case BrokerEvent.Lost lost:
                _sender.Lost();
                (_lost, _refused) = (lost.Problem, null);
                break;
        }
    }

    private void Publish(TimeSpan now)
    {
        var offline = _sender.Online == false ? $"{_link.Online!.Value.Topic} says that the sender is offline" : null;
        if (offline is not null)
        {
            _device.Probe?.Finish(offline);
        }

        foreach (var (signal, held) in _sender.Values.Index())
        {
            if (held.Unseen.TakeNext() is var (value, at))
            {
                Set(signal, value, at);
            }
            else if (offline is null && held.IsFresh(now))
            {
                Set(signal, held.Value!.Value, held.TrueAt!.Value);
            }
        }

        Heard(_sender.AliveAt);
        _device.Report(_heardAt, offline ?? _lost ?? _refused ?? _subscription.Flood ?? (IsNearlyStale(now) ? Silence() : null));
        if (_device.Probe is { } probe && (_lost is not null || now - _startedAt >= Clock.Earlier(Stale, LongestProbe)))
        {
            GiveUp(probe, answered: _heardAt is not null && _lost is null);
        }
    }

    private void Set(int signal, TagValue value, TimeSpan at)
    {
        var reading = value.Fault == SignalFault.None ? _device.Signals[signal].Convert(value.Raw) : Reading.Missing(value.Fault);
        _device.SetAsOf(at, signal, reading, value.Raw, value.Why);
        Heard(at);
    }

    private void Heard(TimeSpan? at) => _heardAt = at is null || _heardAt > at ? _heardAt : at;

    // The words must be there by the time that the scan finds the device lost.
    private bool IsNearlyStale(TimeSpan now) => now - (_heardAt ?? _startedAt) >= Stale - (2 * _device.Device.Poll);

    private string Silence() => $"no fresh message from {_link.Broker.Address} for {Duration.Format(Stale)}; "
        + "check the topics, the broker's access list and stale. A sender that reports only changes needs 'online' or 'heartbeat'";

    private void GiveUp(DeviceProbe probe, bool answered)
    {
        foreach (var (signal, held) in _sender.Values.Index())
        {
            var why = held.Value is null ? "no message with this value came"
                : held.Value.Value.Timestamp is not null ? "its timestamp is older than stale"
                : "it is retained, and neither a timestamp nor 'online' shows that it is still true";
            probe.Missed(signal, Reading.Missing(held.Value is null ? SignalFault.NeverRead : SignalFault.TooOld), _lost ?? why);
        }

        probe.Finish(_lost ?? _refused ?? (answered ? null : Silence()));
    }
}
