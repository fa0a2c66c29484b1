using EdgeRisk.Model.Signals;

namespace EdgeRisk.Scan.State;

/// <summary>The words are stored.</summary>
internal enum Motion : byte
{
    Moving,

    /// <summary>Its time ran out while there was no good reading of it.</summary>
    Doubted,
    Stopped,
}

/// <summary>Watches a value that must keep changing. Once it has been found still, only a new value clears it.</summary>
internal record struct Stillness()
{
    private TimeSpan _since;
    private TimeSpan _readAt;
    private bool _interrupted;
    private bool _gapForgiven;

    /// <summary>NaN until it has been read.</summary>
    public double Value { get; set; } = double.NaN;

    public Motion Motion { get; set; }

    /// <summary>It has been seen to move since the start.</summary>
    public bool HasMoved { get; private set; }

    /// <summary>Time is told by the readings, so a device that is briefly silent stops no heartbeat.</summary>
    /// <param name="deviceFails">Its device has missed its last request.</param>
    public void Follow(Reading reading, TimeSpan readAt, TimeSpan now, TimeSpan limit, bool deviceFails)
    {
        if (!reading.IsGood)
        {
            Motion = Motion == Motion.Moving && !double.IsNaN(Value) && now - _since >= limit ? Motion.Doubted : Motion;
            (_since, _interrupted) = (Motion == Motion.Moving ? _since : now, false);
            return;
        }

        if (reading.Value != Value)
        {
            var moved = !double.IsNaN(Value);
            (Value, Motion, HasMoved) = (reading.Value, moved ? Motion.Moving : Motion, HasMoved || moved);
            (_since, _gapForgiven) = (readAt, false);
        }
        else if (readAt > _readAt && _interrupted && !_gapForgiven)
        {
            // A heartbeat that toggles may have moved twice meanwhile. Only once, or a device that often fails would hide a dead one.
            (_since, _gapForgiven) = (_since + (readAt - _readAt), true);
        }

        (_interrupted, _readAt) = (deviceFails || (_interrupted && readAt == _readAt), readAt);
        Motion = readAt - _since >= limit ? Motion.Stopped : Motion;
    }

    /// <summary>After a restart: it had been found still at this value.</summary>
    public void Resume(Motion motion, double value, TimeSpan now)
    {
        var differs = !double.IsNaN(Value) && !double.IsNaN(value) && Value != value;
        if (!HasMoved && !differs && motion > Motion)
        {
            (Motion, Value, _since) = (motion, double.IsNaN(Value) ? value : Value, now);
        }
    }
}
