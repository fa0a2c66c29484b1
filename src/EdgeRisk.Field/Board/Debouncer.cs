namespace EdgeRisk.Field.Board;

/// <summary>Tells when a contact has held one level for long enough to be believed.</summary>
internal sealed class Debouncer(TimeSpan debounce)
{
    private bool? _level;
    private TimeSpan _levelSince;
    private TimeSpan? _unsettledSince;

    public bool IsSettled(bool level, TimeSpan now)
    {
        if (level != _level)
        {
            (_level, _levelSince) = (level, now);
        }

        var settled = now - _levelSince >= debounce;
        _unsettledSince = settled ? null : _unsettledSince ?? now;
        return settled;
    }

    /// <summary>How much longer than one clean change takes it has been bouncing.</summary>
    public TimeSpan Chatter(TimeSpan now) => now - (_unsettledSince ?? now) - debounce;
}
