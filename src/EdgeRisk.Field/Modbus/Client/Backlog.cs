using EdgeRisk.Field.Modbus.Frames;

namespace EdgeRisk.Field.Modbus.Client;

/// <summary>
/// The requests that timed out and may still be answered. A gateway works through them in order, and may wait longer for
/// a dead unit than we do. Every further request then lengthens its queue, until no unit is answered in time.
/// </summary>
/// <param name="mayQueue">False on a serial port, where nothing stands between us and the units.</param>
internal sealed class Backlog(bool mayQueue)
{
    private const int MostOwed = 32;

    // With the default timing, a mute connection is still replaced before its readings go stale.
    private const int FirstPatience = 4;
    private const int LongestPatience = 16;

    private readonly List<Request> _owed = new(MostOwed);
    private readonly ModbusError?[] _lateReplies = new ModbusError?[byte.MaxValue + 1];
    private readonly TimeSpan[] _provedAliveAt = new TimeSpan[byte.MaxValue + 1];
    private int _patienceInTimeouts = FirstPatience;
    private TimeSpan _waitingSince;
    private TimeSpan? _gatewayWait;

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<Request> Owed => _owed;

    /// <summary>One silent unit is a dead unit. A second one behind it suggests a queue.</summary>
    public bool LooksQueued => mayQueue && _owed.Exists(request => request.Behind);

    private TimeSpan PatientUntil => _waitingSince + ((1.5 * _gatewayWait) ?? (_patienceInTimeouts * _owed[0].Timeout));

    /// <summary>Whether a request to this unit would now stand behind one to another.</summary>
    public bool IsAheadOf(byte unit)
    {
        foreach (var request in _owed)
        {
            if (request.Asked.Unit != unit)
            {
                return mayQueue;
            }
        }

        return false;
    }

    /// <summary>When the next request may be added, unless the replies come sooner. An alarm does not wait for this.</summary>
    /// <param name="retry">It is for a unit that did not answer last time.</param>
    public TimeSpan HeldUntil(bool retry) =>
        _owed.Count > 0 && (_gatewayWait is not null || (retry && LooksQueued)) ? PatientUntil : TimeSpan.Zero;

    /// <summary>How the unit was last answered too late, or null when it was not.</summary>
    public ModbusError? LateReplyOf(byte unit) => _lateReplies[unit];

    /// <summary>When the unit last answered a request that had only timed out in the queue.</summary>
    public TimeSpan ProvedAliveAt(byte unit) => _provedAliveAt[unit];

    public void Add(Request request)
    {
        _waitingSince = _owed.Count == 0 ? request.SentAt : _waitingSince;
        if (_owed.Count == MostOwed)
        {
            _owed.RemoveAt(0);
        }

        _owed.Add(request);
    }

    /// <summary>A request was answered in time, so nothing is queued ahead of it any more.</summary>
    public void Answered(byte unit)
    {
        _owed.Clear();
        (_lateReplies[unit], _patienceInTimeouts) = (null, FirstPatience);
    }

    /// <param name="place">In <see cref="Owed"/>.</param>
    public void AnsweredLate(int place, ModbusError error, TimeSpan now)
    {
        var request = _owed[place];
        if (request.Behind && !error.IsFromGateway())
        {
            _provedAliveAt[request.Asked.Unit] = now;
        }
        else if (now - request.SentAt >= request.Timeout)
        {
            _lateReplies[request.Asked.Unit] = error;
        }

        if (mayQueue && error.IsFromGateway() && now - _waitingSince >= request.Timeout)
        {
            _gatewayWait = now - _waitingSince;
        }

        _owed.RemoveRange(0, place + 1);
        (_waitingSince, _patienceInTimeouts) = (now, FirstPatience);
    }

    /// <summary>Writes off what has been owed for too long. True when several units were silent, so the connection may be dead.</summary>
    public bool Expire(TimeSpan now)
    {
        if (_owed.Count == 0 || now < PatientUntil)
        {
            return false;
        }

        var allSilent = LooksQueued;
        _patienceInTimeouts = allSilent ? Math.Min(2 * _patienceInTimeouts, LongestPatience) : _patienceInTimeouts;
        _gatewayWait = null;
        _owed.Clear();
        return allSilent;
    }

    /// <summary>No reply outlives its connection.</summary>
    public void Clear() => _owed.Clear();

    /// <param name="Behind">Another unit's reply was owed when it was sent.</param>
    public readonly record struct Request(ModbusRequest Asked, ushort Transaction, TimeSpan SentAt, TimeSpan Timeout, bool Behind);
}
