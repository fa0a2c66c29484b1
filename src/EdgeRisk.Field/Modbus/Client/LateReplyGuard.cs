using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>
/// An RTU reply to a read does not say which addresses it holds, so a late one would pass for the next answer of its
/// unit. While a unit owes a reply, its next one is therefore thrown away. It is then left alone for as long as that
/// reply may have been late, so that whatever it still has to send arrives while no read of it is open.
/// </summary>
internal sealed class LateReplyGuard
{
    private const int MostTimeoutsOfRest = 4;

    private readonly Unit[] _units = new Unit[byte.MaxValue + 1];

    public TimeSpan ReadableAt(byte unit) => _units[unit].ReadableAt;

    public void Asked(byte unit, TimeSpan now)
    {
        ref var state = ref _units[unit];
        if (state.OwesSince is null)
        {
            state.OwesSince = now;
        }
        else
        {
            state.InStep = false;
        }
    }

    /// <summary>Whether the reply that has just come can only be to the last read.</summary>
    public bool Answered(byte unit, TimeSpan now, TimeSpan timeout)
    {
        ref var state = ref _units[unit];
        var trusted = state.InStep;
        var rest = Clock.Earlier(now - state.OwesSince!.Value + (timeout / 2), MostTimeoutsOfRest * timeout);
        state = new Unit(InStep: true, OwesSince: null, trusted ? now : now + rest);
        return trusted;
    }

    // A unit starts out of step: before a reload or a restart, it may have been asked something else.
    private record struct Unit(bool InStep, TimeSpan? OwesSince, TimeSpan ReadableAt);
}
