using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Scan.Signals;

/// <summary>
/// Says when a device is lost and which of its readings are too old. A device is read block by block, so its readings differ
/// in age. Time in which it answers nothing is not held against them: they go stale together when it is lost, and not before.
/// </summary>
internal struct DeviceSilence
{
    private TimeSpan? _firstAsked;
    private TimeSpan _allowance;
    private TimeSpan _allowedUntil;

    public bool IsLost { get; private set; }

    /// <summary>Readings from this time or earlier are stale. It never goes back.</summary>
    public TimeSpan Horizon { get; private set; }

    public void Follow(Device device, TimeSpan? answeredAt, TimeSpan now)
    {
        Horizon = _firstAsked is null ? TimeSpan.MinValue : Horizon;
        _firstAsked ??= now;
        var silence = now - (answeredAt ?? _firstAsked.Value);
        IsLost = silence >= device.Stale;

        // The allowance outlasts the silence, so that every block gets its turn again.
        _allowance = IsLost || now >= _allowedUntil ? TimeSpan.Zero : _allowance;
        if (!IsLost && silence - device.Poll >= _allowance)
        {
            (_allowance, _allowedUntil) = (silence - device.Poll, now + device.Stale);
        }

        var horizon = now - device.Stale - _allowance;
        Horizon = horizon > Horizon ? horizon : Horizon;
    }
}
