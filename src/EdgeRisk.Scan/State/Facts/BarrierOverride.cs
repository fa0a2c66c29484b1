namespace EdgeRisk.Scan.State.Facts;

/// <summary>An operator's cap on a barrier. It holds until it is cleared, also past its time.</summary>
internal sealed record BarrierOverride(double Lc, string By, string Reason, DateTimeOffset Since) : TimedFact
{
    public override bool Outranks(Fact other) => Lc < ((BarrierOverride)other).Lc;
}
