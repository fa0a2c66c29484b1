namespace EdgeRisk.Scan.State;

internal enum Worse : byte
{
    No,
    Tenfold,
    FurtherLoss,
    ProvedReal,
}

/// <summary>Why a red alarm sounded again.</summary>
/// <param name="Barrier">The barrier that has been lost since it was answered, if that is just one.</param>
internal readonly record struct Worsening(Worse How, int? Barrier = null);
