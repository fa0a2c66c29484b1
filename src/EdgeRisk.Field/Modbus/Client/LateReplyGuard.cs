using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>
/// On a serial line the reply to a read does not say which addresses it holds, so a late one would pass for the next
/// answer of its unit. While a unit owes a reply, its next one is therefore taken only if all that may still be open is
/// one and the same read. Taken or not, the unit is then left alone for as long as that reply may have been late, so that
/// whatever it still has to send arrives while no read of it is open.
/// </summary>
internal sealed class LateReplyGuard
{
    private const int MostTimeoutsOfRest = 4;

    private readonly Unit[] _units = new Unit[byte.MaxValue + 1];

    public TimeSpan ReadableAt(byte unit) => _units[unit].ReadableAt;

    /// <summary>True once after a unit answered only the repeat of a read. It may sleep when left alone, as in its rest.</summary>
    public bool TakeNeedsWaking(byte unit) => Interlocked.Exchange(ref _units[unit].NeedsWaking, false);

    public void Distrust(byte unit) => _units[unit].Known = false;

    public void Asked(ModbusRequest read, TimeSpan now)
    {
        ref var unit = ref _units[read.Unit];
        unit.Known &= now >= unit.ReadableAt;
        unit.Repeated = unit.LastRead == read;
        unit.Mixed |= unit.LastRead is not null && !unit.Repeated;
        unit.LastRead = read;
        unit.OwesSince = unit.Open++ == 0 ? now : unit.OwesSince;
    }

    /// <summary>Whether the reply that has just come holds the addresses of the last read.</summary>
    public bool Answered(byte id, TimeSpan now, TimeSpan timeout)
    {
        ref var unit = ref _units[id];
        if (unit is { Known: true, Open: 1 })
        {
            unit = new Unit { Known = true };
            return true;
        }

        var (late, longest) = (now - unit.OwesSince, MostTimeoutsOfRest * timeout);
        var trusted = unit is { Known: true, Mixed: false } && late <= longest;
        unit.ReadableAt = now + Clock.Earlier(late + (timeout / 2), longest);
        unit.NeedsWaking = unit is { Open: 2, Repeated: true };

        // The rest outlasts one more such reply. A unit that owes more may be working through a queue of old reads.
        unit.Mixed |= unit.Open > 2;
        (unit.Known, unit.Open) = (true, 0);
        return trusted;
    }

    private struct Unit
    {
        // False at first: before a reload or a restart, it may have been asked something else.
        public bool Known;

        // The reads since its last reply, and when the first of them was sent.
        public int Open;
        public TimeSpan OwesSince;

        // Since it last answered a read at once: the last read, and whether there were others.
        public ModbusRequest? LastRead;
        public bool Repeated;
        public bool Mixed;

        public TimeSpan ReadableAt;
        public bool NeedsWaking;
    }
}
