namespace EdgeRisk.Model.Wiring;

/// <summary>What an instrument means by the currents between two figures in mA, both included.</summary>
internal sealed record CurrentBand(double From, double To, BandMeaning Means);

internal enum BandMeaning
{
    Fault,
    Inhibit,
    OverRange,
    Reading,
}
