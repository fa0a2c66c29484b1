using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Modbus.Channels;

/// <summary>The end of a wait, taken in slices so that it can be given up for something more urgent.</summary>
internal readonly struct Deadline(TimeSpan timeout, Func<bool> giveUp)
{
    private static readonly TimeSpan LongestSlice = TimeSpan.FromMilliseconds(5);

    private readonly TimeSpan _at = Clock.Now + timeout;

    /// <summary>False once the time is up.</summary>
    /// <exception cref="OperationCanceledException">The wait was given up.</exception>
    public bool NextSlice(out TimeSpan slice)
    {
        if (giveUp())
        {
            throw new OperationCanceledException();
        }

        slice = LongestSlice;
        return Clock.Now < _at;
    }
}
