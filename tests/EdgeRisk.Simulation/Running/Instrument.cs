using EdgeRisk.Model.Signals;
using EdgeRisk.Simulation.Plants;

namespace EdgeRisk.Simulation.Running;

/// <summary>One signal in the field: what it measures, what is wrong with it, and what the service has been told.</summary>
internal sealed class Instrument(PlantSignal signal)
{
    private const int BeatEvery = 400;

    private long _movedAt;
    private int _reads;
    private bool _toldGood;

    public double Value { get; set; } = signal.Kind == SignalKind.Analog ? 6.5 : 0;

    public SignalFault Fault { get; set; }

    /// <summary>Its value, or its heartbeat, stays exactly the same.</summary>
    public bool Stuck { get; set; }

    /// <summary>What it does by itself from step to step, given the time.</summary>
    public Func<long, double>? Motion { get; set; }

    /// <summary>The last reading that this run of the service was given.</summary>
    public Reading? Told { get; private set; }

    public long ToldAt { get; private set; }

    /// <summary>Counts the good readings, in any run, that differed from the one before.</summary>
    public int Moves { get; private set; }

    /// <summary>Those moves that one run of the service saw both ends of.</summary>
    public int SeenMoves { get; private set; }

    /// <summary>The times that its device has gone silent since it was last read.</summary>
    public int SilencesSinceRead { get; set; }

    /// <summary>Since it was last read, its device was lost or did not answer for its block.</summary>
    public bool WasCutOff { get; set; }

    public double LastGood { get; private set; } = double.NaN;

    public void Advance(long now, bool leap)
    {
        Value = Motion?.Invoke(now) ?? Value;
        if (signal.Kind is SignalKind.Counter or SignalKind.Toggle && !Stuck && now - _movedAt >= BeatEvery)
        {
            // A leap stands for many polls, of which some would have seen a toggle move.
            var from = leap && !double.IsNaN(LastGood) ? LastGood : Value;
            (Value, _movedAt) = (signal.Kind == SignalKind.Toggle ? 1 - from : from + 1, now);
        }
    }

    /// <summary>After a restart, or when it is rewired.</summary>
    public void Forget() => (Told, _toldGood) = (null, false);

    public Reading Read(long now)
    {
        _reads += Stuck ? 0 : 1;
        var noise = signal.MustMove ? _reads % 1000 * 1e-5 : 0;
        var reading = Fault == SignalFault.None ? Reading.Of(Value + noise) : Reading.Missing(Fault);
        if (reading.IsGood && reading.Value != LastGood)
        {
            (LastGood, Moves, SeenMoves) = (reading.Value, Moves + 1, SeenMoves + (_toldGood ? 1 : 0));
        }

        _toldGood |= reading.IsGood;
        (Told, ToldAt, SilencesSinceRead, WasCutOff) = (reading, now, 0, false);
        return reading;
    }
}
