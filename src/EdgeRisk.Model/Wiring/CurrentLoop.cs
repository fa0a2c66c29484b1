using EdgeRisk.Model.Signals;

namespace EdgeRisk.Model.Wiring;

/// <summary>A 4-20 mA loop. The instrument's own bands come first; NAMUR NE43 judges every other current.</summary>
/// <param name="From">The value at 4 mA.</param>
/// <param name="To">The value at 20 mA.</param>
internal sealed record CurrentLoop(double From, double To, IReadOnlyList<CurrentBand> Bands)
{
    public const double LowestReading = 3.8;
    public const double HighestReading = 20.5;
    public const double ZeroScale = 4;
    public const double FullScale = 20;

    public Reading Convert(double milliamps)
    {
        if (!double.IsFinite(milliamps))
        {
            return Reading.Missing(SignalFault.NotANumber);
        }

        return MeaningOf(milliamps) switch
        {
            BandMeaning.Fault => Reading.Missing(SignalFault.FaultBand),
            BandMeaning.Inhibit => Reading.Missing(SignalFault.Inhibited),
            BandMeaning.OverRange => ValueAt(Math.Max(milliamps, FullScale)),
            null when milliamps < LowestReading => Reading.Missing(SignalFault.LowCurrent),
            null when milliamps > HighestReading => Reading.Missing(SignalFault.HighCurrent),
            _ => ValueAt(milliamps),
        };
    }

    /// <summary>Rounded, so that a value on the edge of a band is not just beside it.</summary>
    public double CurrentAt(double value) => Math.Round(ZeroScale + ((value - From) / (To - From) * (FullScale - ZeroScale)), 9);

    public bool Equals(CurrentLoop? other) => other is not null && From == other.From && To == other.To && Bands.SequenceEqual(other.Bands);

    public override int GetHashCode() => HashCode.Combine(From, To, Bands.Count);

    private Reading ValueAt(double milliamps) => Reading.Of(From + ((milliamps - ZeroScale) / (FullScale - ZeroScale) * (To - From)));

    private BandMeaning? MeaningOf(double milliamps)
    {
        for (var i = 0; i < Bands.Count; i++)
        {
            if (milliamps >= Bands[i].From && milliamps <= Bands[i].To)
            {
                return Bands[i].Means;
            }
        }

        return null;
    }
}
